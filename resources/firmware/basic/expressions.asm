; Numeric expressions (basic-encoding.md section 5).
;
; The code is prefix and already typed, so each operator simply evaluates its operands. The math
; package takes its right operand from memory, and so literals and variables are used in place.

; Each operator's routine starts in OPERATOR_PAGE, so that the table needs one byte for it.
binary  macro   operation
        call    evaluate_operands
        xthl
        call    operation
        pop     b
        ret
        endm

unary   macro   operation
        call    evaluate
        jmp     operation
        endm

operator macro  code, routine
        assert  low $ = code and high routine = high OPERATOR_PAGE
        db      low routine
        endm

        section bank0, OPERATOR_PAGE
operator_fpt_add:       binary  fpt_add
operator_fpt_subtract:  binary  fpt_subtract
operator_fpt_divide:    binary  fpt_divide
operator_fpt_multiply:  binary  fpt_multiply
operator_int_add:       binary  int_add
operator_int_subtract:  binary  int_subtract
operator_int_divide:    binary  int_divide
operator_int_multiply:  binary  int_multiply
operator_iand:          binary  int_and
operator_ior:           binary  int_or
operator_ixor:          binary  int_xor
operator_shl:           binary  int_shift_left
operator_shr:           binary  int_shift_right
operator_mod:           binary  int_modulo

; The table is indexed by the operator's code. For a comparison it holds the outcomes that make it
; true (conditions.asm).
relations macro
        db      IF_GREATER + IF_EQUAL, IF_GREATER, IF_LESS + IF_GREATER
        db      IF_LESS + IF_EQUAL, IF_LESS, IF_EQUAL
        endm

; Fills the table up to a code.
unused_until macro code
        ds      (code) - low $, 0
        endm

        section bank0, OPERATOR_PAGE + OPERATOR_FPT
operator_table:
        operator OPERATOR_FPT + OP_ADD, operator_fpt_add
        operator OPERATOR_FPT + OP_SUBTRACT, operator_fpt_subtract
        operator OPERATOR_FPT + OP_DIVIDE, operator_fpt_divide
        operator OPERATOR_FPT + OP_MULTIPLY, operator_fpt_multiply
        operator OPERATOR_FPT + OP_POWER, operator_power

; No operator has these codes. The value of 1 in a byte of the mantissa, by exponent, from 1.
unit_bits:
        db      80H, 40H, 20H, 10H, 08H, 04H, 02H, 01H

        unused_until OPERATOR_FPT + OP_GREATER_EQUAL
        relations
        unused_until OPERATOR_FPT + OP_PARENTHESES
        operator OPERATOR_FPT + OP_PARENTHESES, evaluate
        unused_until OPERATOR_FPT + OP_PLUS
        operator OPERATOR_FPT + OP_PLUS, evaluate
        operator OPERATOR_FPT + OP_NEGATE, operator_fpt_negate
        unused_until OPERATOR_FPT + OP_CONVERT
        operator OPERATOR_FPT + OP_CONVERT, operator_to_int
        operator OPERATOR_INT + OP_ADD, operator_int_add
        operator OPERATOR_INT + OP_SUBTRACT, operator_int_subtract
        operator OPERATOR_INT + OP_DIVIDE, operator_int_divide
        operator OPERATOR_INT + OP_MULTIPLY, operator_int_multiply
        unused_until OPERATOR_INT + OP_IAND
        operator OPERATOR_INT + OP_IAND, operator_iand
        operator OPERATOR_INT + OP_IOR, operator_ior
        unused_until OPERATOR_INT + OP_IXOR
        operator OPERATOR_INT + OP_IXOR, operator_ixor
        operator OPERATOR_INT + OP_SHL, operator_shl
        operator OPERATOR_INT + OP_SHR, operator_shr
        operator OPERATOR_INT + OP_MOD, operator_mod
        relations
        unused_until OPERATOR_INT + OP_PLUS
        operator OPERATOR_INT + OP_PLUS, evaluate
        operator OPERATOR_INT + OP_NEGATE, operator_int_negate
        operator OPERATOR_INT + OP_INOT, operator_inot
        operator OPERATOR_INT + OP_CONVERT, operator_to_fpt

operator_fpt_negate:    unary   fpt_negate
operator_int_negate:    unary   int_negate
operator_inot:          unary   int_not
operator_to_int:        unary   fpt_to_int
operator_to_fpt:        unary   int_to_fpt
operator_power:
        call    evaluate_operands
        xthl
        far     fpt_power
        pop     b
        ret

; Evaluates the FPT or INT expression at BC.
; Out:     DEHL = its value, BC past it
; Changes: A
evaluate:
        ldax    b
        inx     b
        ora     a
        jm      .operator
        sui     CODE_VARIABLE
        jc      .constant
        finish_reference
        cpi     KIND_ARRAY
        cnc     locate_element
        mov     d, m
        inx     h
        mov     e, m
        inx     h
        mov     a, m
        inx     h
        mov     l, m
        mov     h, a
        ret
.operator:
        mov     l, a
        mvi     h, high OPERATOR_PAGE
        mov     l, m
        pchl
.constant:
        cpi     CODE_FUNCTION - CODE_VARIABLE
        jz      call_function
        irp     register, <d, e, h, l>
        ldax    b
        inx     b
        mov     register, a
        endm
        ret

; Evaluates both operands of a binary operator. An XTHL must follow, which leaves the left operand
; in DEHL and the place in the code on the stack.
; Out:     DE and a word pushed on the caller's stack = the left operand, BC = the address of the
;          right one, HL = the code after it
; Changes: A
        section bank0
evaluate_operands:
        call    evaluate
        xthl
        push    h
        ldax    b
        ora     a
        jm      .computed
        sui     CODE_VARIABLE
        jc      .constant
        mov     h, b
        mov     l, c
        inx     h
        mov     b, a
        mov     c, m
        inx     h
        push    h
        lhld    STBBGN
        dad     b
        mov     a, m
        inx     h
        cpi     KIND_ARRAY
        jnc     .element
        mov     b, h
        mov     c, l
        pop     h
        ret
.element:
        pop     b
        push    d
        call    locate_element
        pop     d
        push    b
        mov     b, h
        mov     c, l
        pop     h
        ret
.constant:
        cpi     CODE_FUNCTION - CODE_VARIABLE
        jz      .computed
        inx     b
        lxi     h, NUMBER_SIZE
        dad     b
        ret
.computed:
        push    d
        call    evaluate
        mov     a, h
        mov     h, l
        mov     l, a
        shld    right_operand + 2
        mov     h, e
        mov     l, d
        shld    right_operand
        pop     d
        mov     h, b
        mov     l, c
        lxi     b, right_operand
        ret
