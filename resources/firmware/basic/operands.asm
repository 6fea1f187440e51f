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
        ldax    b
        cpi     OPERATOR_FPT + OP_CONVERT
        jz      .fpt
        call    evaluate
        mov     a, d
        ora     e
        ora     h
        mov     a, l
        pop     d
        pop     h
        rz
        jmp     error_out_of_range
.fpt:
        inx     b
        call    evaluate_fpt_byte
        pop     d
        pop     h
        ret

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
; Out:     A = the value, BC past the expression
; Changes: DE, HL
        section bank0
evaluate_subscript:
        ldax    b
        inx     b
        ora     a
        jnz     int_subscript
        assert  TYPE_FPT = 0
        ; Falls through.

; The same for an FPT expression. Most programs keep their subscripts and coordinates in FPT
; variables, and of a byte only the exponent and the first byte of the mantissa count.
evaluate_fpt_byte:
        ldax    b
        sui     CODE_VARIABLE
        cpi     CODE_VARIABLE
        jnc     .computed
        inx     b
        finish_reference
        cpi     KIND_ARRAY
        cnc     locate_element
        mov     a, m
        inx     h
        mov     e, m
        mov     d, a
.cut:
        dcr     a
        cpi     8
        jnc     .not_1_to_255
        xchg
        mvi     h, 0
.shift:
        dad     h
        dcr     a
        jp      .shift
        mov     a, h
        ret
.computed:
        call    evaluate
        mov     a, d
        jmp     .cut
.not_1_to_255:
        mov     a, d
        add     a                               ; Twice the exponent, without the sign.
        rz
        mvi     a, 0
        rm
        call    fpt_to_int                      ; It may be an OVERFLOW instead.
        jmp     error_out_of_range

; The rest of evaluate_subscript, for A = a type other than FPT.
        section bank0
int_subscript:
        cpi     TYPE_INT
        jnz     error_type_mismatch
        call    evaluate
        mov     a, d
        ora     e
        ora     h
        mov     a, l
        rz
        jmp     error_out_of_range

; Steps over the mark of an operand that was left out, if BC is at one.
; Out:     Z if it was
; Changes: A, BC
        section fixed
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
