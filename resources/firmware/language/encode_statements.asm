; Encoding statements, by following their syntax (basic-encoding.md sections 3 and 6).

        section ram
token_address:
        ds      2                       ; Of the statement being encoded.

; Encodes statements up to the end of the line.
; Changes: DE, HL
        section bank3
encode_statements:
        call    find_keyword
        jc      .token
        lxi     h, assignment_syntax
        mvi     e, TOKEN_LAST - TOKEN_ASSIGN
.token: mvi     a, TOKEN_LAST
        sub     e
        xchg
        call    emit_and_point
        shld    token_address
        xchg
        call    encode_syntax
        call    skip_blanks
        cpi     CR
        rz
        inr     c
        cpi     ':'
        jz      encode_statements
        jmp     error_syntax

; Encodes what the rest of an entry describes.
; In:      HL = its syntax
; Out:     D = the type of the last operand
; Changes: E, HL
;
; The handler of each step gets HL = the step and D = the type of the operand before. Most are
; called, and may change DE and HL. That of a control step or fork is jumped to: it goes on at
; encode_next_step, or returns to end the entry.
        section bank3
encode_syntax:
        mov     a, m
        cpi     FIRST_STEP
        jnc     .step
        call    accept_word
        jnc     error_syntax
.step:  ora     a
        jm      encode_step             ; Nothing follows the last, and nesting needs the stack.
        sui     FIRST_CONTROL_STEP
        cpi     FIRST_SILENT_STEP - FIRST_CONTROL_STEP
        jc      encode_step
        push    h
        call    encode_step
        pop     h
        ; Falls through.
encode_next_step:
        mov     a, m
        inx     h
        ora     a
        jp      encode_syntax
        ret

        section bank3
encode_step:
        mov     a, m
        push    h
        lxi     h, .handlers - 2 * FIRST_STEP
        jmp     go_to_handler
.handlers:
        dw      encode_variable, encode_wanted, encode_wanted, encode_wanted, encode_wanted
        dw      encode_typed, encode_file_name, encode_any, encode_array, encode_line_number
        dw      encode_text, encode_mode, encode_print_items, encode_envelope_pairs
        dw      encode_if_body, encode_several, encode_off, encode_optional_word
        dw      encode_optional_rest
        dw      fork_if_more, fork_if_word, fork_if_quote, fork_if_then_line, encode_range
        dw      check_use, check_use, check_first, check_no_string, check_no_scalar
        dw      type_of_step, type_of_step, type_of_step, encode_imp

; ---- Forks ----

        section bank3
fork_if_word:
        inx     h
        call    accept_word
        jc      encode_syntax
        ; Falls through.
take_next_entry:
        call    skip_entry
        xchg
        call    lower_token
        xchg
        jmp     encode_syntax

        section bank3
fork_if_more:
        call    skip_blanks
        jnz     encode_next_step
        jmp     lower_token             ; The next entry is always empty.

        section bank3
fork_if_quote:
        call    skip_blanks
        cpi     '"'
        jz      encode_next_step
        jmp     take_next_entry

; Looks past THEN, and steps back unless a digit is there.
        section bank3
fork_if_then_line:
        mov     e, c
        inx     h
        call    accept_word
        cc      skip_blanks             ; A is 0 if there is no THEN.
        call    NUMER
        jc      encode_syntax
        mov     c, e
        jmp     take_next_entry

; The operands of LIST and EDIT.
        section bank3
encode_range:
        call    skip_blanks
        jz      .none
        call    .optional_line
        call    skip_blanks
        jz      lower_token
        mvi     a, '-'
        call    expect_mark
.optional_line:
        call    skip_blanks
        call    NUMER
        jc      encode_line_number
        lxi     h, 0
        jmp     emit_word
.none:  call    lower_token
        ; Falls through.
lower_token:
        lhld    token_address
        dcr     m
        ret

; ---- Control steps ----

        section bank3
encode_if_body:
        call    emit_count
        push    h
        call    encode_statements
        pop     h
        mov     a, b
        stc
        sbb     l
        mov     m, a
        ret

        section bank3
encode_several:
        xchg
        inx     d
        call    emit_count
.item:  inr     m
        push    d
        push    h
        xchg
        call    encode_syntax
        pop     h
        pop     d
        call    skip_blanks
        cpi     ','
        rnz
        inr     c
        jmp     .item

        section bank3
encode_off:
        push    h
        lxi     h, off_word
        call    accept_word
        pop     h
        jnc     encode_next_step
        jmp     emit_absent

        section bank3
encode_optional_word:
        inx     h
        call    accept_word
        jc      encode_syntax
        ; Falls through.
emit_absent:
        mvi     a, ABSENT
        jmp     emit

        section bank3
encode_optional_rest:
        call    skip_blanks
        jnz     encode_next_step
        jmp     emit_absent

; ---- Checks ----

; DIRECT_ONLY and STORED_ONLY. Errors are trapped only while a line is encoded to be stored, and
; then the top bit of the trap's address flips the step's low bit, which must come out as 1.
        assert  (DIRECT_ONLY and 1) gt (STORED_ONLY and 1)
        section bank3
check_use:
        lda     error_trap + 1
        add     a
        adc     m
        rrc
        rc
        jmp     error_invalid_command

        section bank3
check_first:
        mov     a, b
        cpi     low line_code + 1
        rz
        jmp     error_syntax

; In:      D = a type
        section bank3
check_no_string:
        mov     a, d
        cpi     TYPE_STR
        rc
        jmp     error_type_mismatch

; In:      E = a variable's kind
        section bank3
check_no_scalar:
        mov     a, e
        cpi     KIND_ARRAY
        rnc
        jmp     error_subscript

; ---- Operands that are no expressions ----

; Changes: DE, HL
        section bank3
encode_line_number:
        call    skip_blanks
        call    XICB
        jnc     error_syntax
        call    load_macc
        mov     a, d
        ora     e
        jnz     .range
        ora     h
        ora     l
        jnz     emit_word
.range: mvi     a, ERROR_LINE_NUMBER_RANGE
        jmp     ERROR

        section bank3
encode_file_name:
        call    skip_blanks
        mvi     d, TYPE_STR
        jnz     encode_typed
        lxi     h, CODE_BARE_STRING shl 8
        jmp     emit_word

        section bank3
encode_text:
        call    skip_blanks
        mvi     e, CR
        ; Falls through.

; Makes a length byte and characters.
; In:      E = the character that ends them, at which C stops
; Changes: HL
encode_characters:
        call    emit_count
.next:  call    EFETCH
        cmp     e
        rz
        cpi     CR
        jz      error_syntax
        inr     c
        inr     m
        call    emit
        jmp     .next

HIGHEST_MODE            equ     6

        section bank3
encode_mode:
        call    skip_blanks
        cpi     CR
        jnz     .digit
        mvi     c, NO_PLACE - 1
.digit: inr     c
        sui     '0'
        jc      error_syntax
        jz      emit_absent             ; That is also the code of MODE 0.
        cpi     HIGHEST_MODE + 1
        jnc     error_out_of_range
        dcr     a
        add     a
        mov     e, a
        call    EFETCH
        cpi     'A'
        mov     a, e
        jnz     emit
        inr     c
        inr     a
        jmp     emit

        section bank3
encode_print_items:
        call    emit_count
        dcx     h
        mvi     m, TOKEN_PRINT          ; Also for a question mark.
        inx     h
.item:  call    skip_blanks
        rz
        inr     m
        push    h
        call    encode_any
        pop     h
        call    skip_blanks
        jz      emit_absent
        cpi     ','
        jz      .separator
        cpi     ';'
        jnz     error_syntax
.separator:
        call    emit
        inr     c
        jmp     .item

        section bank3
encode_envelope_pairs:
        call    emit_count
.pair:  push    h
        mvi     d, TYPE_INT
        call    encode_typed
        call    skip_blanks
        pop     h
        rz
        inr     m
        push    h
        lxi     h, pair_syntax
        call    encode_syntax
        pop     h
        call    skip_blanks
        jnz     .pair
        jmp     emit_absent
