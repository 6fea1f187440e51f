; Operands that must lie in a range, and small results (basic-runtime.md, the introduction).

; Evaluates the INT expression at BC, which must be below a limit.
; In:      A = the limit, 1 to 255
; Out:     A = the value, BC past the expression
        section bank0
evaluate_below:
        push    d
        mov     d, a
        call    evaluate_byte
        cmp     d
        pop     d
        rc
        jmp     error_out_of_range

; Evaluates the INT expression at BC, which must be 0 to 255.
; Out:     A = the value, BC past the expression
        section bank0
evaluate_byte:
        push    h
        push    d
        call    evaluate
        mov     a, d
        ora     e
        ora     h
        mov     a, l
        pop     d
        pop     h
        rz
        jmp     error_out_of_range

; Evaluates the INT expression at BC, which must be 0 to 65535.
; Out:     HL = the value, BC past the expression
; Changes: A
        section bank0
evaluate_word:
        push    d
        call    evaluate
        mov     a, d
        ora     e
        pop     d
        rz
        jmp     error_out_of_range

; Evaluates a subscript or bound: a type byte, and an expression that must be 0 to 255.
; Out:     HL = the value, BC past the expression
; Changes: A, DE
        section bank0
evaluate_subscript:
        ldax    b
        inx     b
        cpi     TYPE_INT
        jz      .int
        jnc     error_type_mismatch
        call    evaluate
        call    fpt_to_int
        jmp     .check
.int:
        call    evaluate
.check:
        mov     a, d
        ora     e
        ora     h
        rz
        jmp     error_out_of_range

; Steps over the mark of an operand that was left out, if BC is at one.
; Out:     Z if it was
; Changes: A, BC
        section bank0
next_is_absent:
        ldax    b
        cpi     ABSENT
        rnz
        inx     b
        ret

; Out:     DEHL = A, as an INT
        section fixed
return_byte:
        mov     l, a
        mvi     h, 0
        ; Falls through.

; Out:     DEHL = HL, as an INT
return_word:
        lxi     d, 0
        ret
