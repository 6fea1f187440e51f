; Conditions: comparisons, AND and OR (basic-encoding.md section 5).

; The outcomes of a comparison.
IF_LESS                 equ     1
IF_EQUAL                equ     2
IF_GREATER              equ     4

; Evaluates the condition at BC.
; Out:     Z and A = 0 if it is false; BC past it
; Changes: A, DE, HL
        section bank0
test_condition:
        ldax    b
        inx     b
        cpi     OPERATOR_STR
        jnc     .not_numbers
        cpi     OPERATOR_FPT + OP_PARENTHESES
        jz      test_condition
        mov     l, a
        mvi     h, high OPERATOR_PAGE
        mov     h, m
        push    h                               ; The outcomes that make it true.
        jnc     .int
        call    evaluate_operands
        xthl
        call    fpt_compare
        jmp     .compared
.int:
        call    evaluate_operands
        xthl
        call    int_compare
.compared:
        pop     b
.judge:
        pop     h
        mov     a, h
        jz      .equal
        jc      .less
        ani     IF_GREATER
        ret
.equal:
        ani     IF_EQUAL
        ret
.less:
        ani     IF_LESS
        ret

.not_numbers:
        cpi     OPERATOR_CONDITION
        jnc     join_conditions
        sui     OPERATOR_STR - OPERATOR_FPT
        mov     l, a
        mvi     h, high OPERATOR_PAGE
        mov     h, m
        push    h
        call    compare_strings
        jmp     .judge

; AND and OR. Both sides are always evaluated.
; In:      A = the operator
; Out:     as test_condition
        section bank0
join_conditions:
        rrc
        jc      .or
        assert  OP_OR and 1
        call    test_condition
        jnz     test_condition
        call    test_condition
        xra     a
        ret
.or:
        call    test_condition
        jz      test_condition
        call    test_condition
        ori     IF_EQUAL
        ret
