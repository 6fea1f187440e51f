; IMP, and the types that names without a suffix have (basic-encoding.md section 4).

        assert  IMPTYP eq IMPTAB + 26

; Makes every letter and the literals FPT, as at power-on.
; Changes: A, DE, HL, flags
        section fixed
encoder_init:
        xra     a
        sta     literal_context
        ; Falls through.

; In:      A = the type for every letter and for literals
imply_everywhere:
        lxi     d, IMPTAB
        lxi     h, IMPTYP + 1
        jmp     FILL

; Reads the operands of IMP, and acts on them at once.
; Changes: DE, HL
        section bank3
encode_imp:
        lxi     h, .types
        call    find_word
        jnc     error_syntax
        ani     TYPE_MASK
        mov     d, a
        cpi     TYPE_STR
        jz      .range
        call    skip_blanks
        mov     a, d
        jz      imply_everywhere
.range: call    .letter
        push    h
        mvi     a, '-'
        call    expect_mark
        call    .letter
        inx     h
        mov     a, d
        pop     d
        jmp     FILL

.types: db      'FPT', TYPE_FPT + LAST
        db      'INT', TYPE_INT + LAST
        db      'STR', TYPE_STR + LAST
        db      END_OF_TABLE

.letter:
        call    expect_letter
        inr     c
        ; Falls through.

; In:      A = a letter
; Out:     HL = the address of its implicit type
implicit_type_address:
        lxi     h, IMPTAB - 'A'
        jmp     DADA
