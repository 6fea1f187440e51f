; Filling and moving screen memory, which is most of the time that the driver takes.

; Stores equal fields. PUSH is the 8080's fastest way to write downwards, so the stack pointer is
; borrowed, with interrupts off for at most 0.7 ms.
; In:      HL = the first byte of the first field, BC = the field, A = how many (0-66)
; Out:     HL = the first byte of the field after them
; Changes: A, DE, flags
        section bank2
store_fields:
        xchg
        lxi     h, 0
        dad     sp
        xchg
        inx     h
        di
        sphl
        cma                             ; Jump to .stored - A.
        adi     low (.stored - 0FFH)
        mov     l, a
        mvi     a, high (.stored - 0FFH)
        aci     0
        mov     h, a
        pchl
        rept    ROW_FIELDS
        push    b
        endm
.stored:
        lxi     h, -1
        dad     sp
        xchg
        sphl
        ei
        xchg
        ret

; Makes blank text rows from HL down to the end of the text.
; Changes: A, BC, DE, HL, flags
        section bank2
blank_rows:
        xchg
        lhld    CHE
        xchg
        lxi     b, BLANK_CELL
        mvi     a, TEXT_ROW_MODE
        ; Falls through.

; Makes display lines whose fields are all the same.
; In:      HL = the first line, DE = the end of the last (none are made unless that is lower),
;          A = their mode byte, BC = the field
; Changes: HL, flags
blank_lines:
        push    psw
        mov     a, e
        sub     l
        mov     a, d
        sbb     h
        jnc     .done
        pop     psw
        push    psw
        push    d
        mov     m, a
        dcx     h
        mvi     m, PLAIN_LINE_COLOUR
        dcx     h
        ani     RESOLUTION_BITS         ; Resolutions 1-3 have (16 + 4 + 2) fields for each step,
        mov     d, a
        rrc
        rrc
        mov     e, a
        rrc
        add     e
        add     d
        jnz     .counted
        mvi     a, ROW_FIELDS / 6       ; and 0 has half as many as 1.
.counted:
        call    store_fields
        pop     d
        pop     psw
        jmp     blank_lines
.done:  pop     psw
        ret

; Moves display lines. The two places may overlap.
; In:      HL = the first line, DE = where it goes, BC = the bytes in all, a multiple of 4
; Changes: A, BC, DE, HL, flags
        section bank2
move_lines:
        call    COMP
        jc      .upwards
        call    SUBDE                   ; Start from the far end, at the same distance apart.
        xchg
        mov     a, l
        sub     c
        mov     l, a
        mov     a, h
        sbb     b
        mov     h, a
        xchg
        dad     d
        call    .count_passes
.downwards:
        rept    4
        inx     h
        inx     d
        mov     a, m
        stax    d
        endm
        dcr     c
        jnz     .downwards
        dcr     b
        jnz     .downwards
        ret

.upwards:
        call    .count_passes
.next_up:
        rept    4
        mov     a, m
        stax    d
        dcx     h
        dcx     d
        endm
        dcr     c
        jnz     .next_up
        dcr     b
        jnz     .next_up
        ret

; BC / 4, as two counters that each run down to 0.
.count_passes:
        dcx     b
        call    .halve
        call    .halve
        inr     b
        inr     c
        ret
.halve: mov     a, b
        ora     a
        rar
        mov     b, a
        mov     a, c
        rar
        mov     c, a
        ret

; Multiplies two bytes, as for the address of a line.
; In:      A, E
; Out:     HL = A * E, D = 0
; Changes: carry
        section bank2
multiply_bytes:
        mov     h, a
        mvi     l, 0
        mov     d, l
        rept    8
        dad     h
        jnc     $ + 4
        dad     d
        endm
        ret
