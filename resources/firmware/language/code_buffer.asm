; Making code in line_buffer, within the limits of basic-encoding.md sections 1 and 2.
; A stored line and a direct command begin at different places, so that both end at the same limit.

line_code               equ     line_buffer + 3         ; After the length and the line number.
CODE_LIMIT              equ     line_code + LINE_CODE_LIMIT

        assert  CODE_LIMIT eq command_code + COMMAND_CODE_LIMIT
        assert  high CODE_LIMIT eq high line_buffer

; Adds HL, high byte first (emit_word), or A (emit) to the code.
        section bank3
emit_word:
        mov     a, h
        call    emit
        mov     a, l
        ; Falls through.
emit:
        push    h
        call    emit_and_point
        pop     h
        ret

; Adds a zero (emit_count) or A (emit_and_point), to be changed later. insert_code puts A in front
; of code already made, which begins at the place in E.
; Out:     HL = the new byte's address
        section bank3
insert_code:
        mov     l, e
        ora     a
        db      jc                      ; Never taken: its address is the next two instructions.
emit_count:
        xra     a
        ; Falls through.
emit_and_point:
        mov     l, b
        mvi     h, high line_buffer
        push    h
        push    d
.shift: mov     d, m
        mov     m, a
        mov     a, l
        inx     h
        cmp     b
        mov     a, d
        jnz     .shift
        pop     d
        pop     h
        inr     b
        mov     a, b
        cpi     low CODE_LIMIT + 1
        rnz
        jmp     error_line_too_complex

; Puts a 00 behind the code, and the length that it has as a stored line in front.
; Out:     HL = line_buffer
        section bank3
end_code:
        mvi     h, high line_buffer
        mov     l, b
        mvi     m, 0
        mov     a, b
        mvi     l, low line_buffer
        stc
        sbb     l
        mov     m, a
        ret
