; Products, quotients and remainders of INTs (numbers.md section 3).

        section fixed
; In, out: DEHL, times the number at BC
; Changes: A, BC, flags
int_multiply:
        ldax    b                       ; Most operands are positive words.
        ora     d
        ora     e
        jnz     .any
        inx     b
        ldax    b
        ora     a
        jnz     .back
        inx     b
        ldax    b
        mov     d, a
        inx     b
        ldax    b
        mov     e, a
        inr     h
        dcr     h
        jz      .by_byte
        xchg
        inr     h
        dcr     h
        jz      .by_byte
        call    multiply_words
        mov     a, d
        ora     a
        rp
        jmp     math_overflow
.by_byte:
        mov     a, l
        call    multiply_byte
        mov     e, a
        mvi     d, 0
        ret
.back:  dcx     b
.any:   continue_in_bank1 int_product

        section bank1
; int_multiply for any operands.
int_product:
        ldax    b
        xra     d
        push    psw
        call    int_abs
        push    d
        push    h
        mov     h, b
        mov     l, c
        call    load_number
        call    int_abs
        mov     a, d                    ; One of the two must be a word.
        ora     e
        jz      .right_is_word
        pop     b
        xthl
        mov     a, h
        ora     l
        pop     h
        jnz     .too_large
        jmp     .multiply
.right_is_word:
        mov     b, h
        mov     c, l
        pop     h
        pop     d
.multiply:
        call    multiply_long
        jc      .too_large
        mov     a, d
        ora     a
        jp      apply_int_sign
.too_large:
        pop     psw
        jmp     math_overflow

        section fixed
; In, out: DEHL, divided by the number at BC and cut towards zero
; Changes: A, BC, flags
int_divide:
        call    divide_by_byte
        rc
        continue_in_bank1 int_quotient

        section fixed
; MOD.
; In, out: DEHL, with the number at BC
; Changes: A, BC, flags
int_modulo:
        call    divide_by_byte
        jnc     .any
        mov     h, d
        mov     l, a
        ret
.any:   continue_in_bank1 int_remainder

        section fixed
; The usual division: of a positive word by a byte that is not 0.
; In:      DEHL, and the divisor at BC
; Out:     carry set, DEHL = the quotient and A = the remainder; or for other operands carry clear,
;          and DEHL and BC as they were
; Changes: A, BC, flags
divide_by_byte:
        mov     a, d
        ora     e
        rnz
        call    operand_as_byte
        rnz
        ora     a
        rz
        mov     c, a
        mvi     b, 16
        mov     a, h
        cmp     c
        mov     a, d
        jnc     .bit
        mov     a, h                    ; The quotient is a byte, so half the steps will do.
        mov     h, l
        mov     l, d
        mvi     b, 8
.bit:   dad     h
        adc     a
        jc      .goes
        cmp     c
        jc      .count
.goes:  sub     c
        inr     l
.count: dcr     b
        jnz     .bit
        stc
        ret

        section bank1
; int_divide for any operands.
int_quotient:
        ldax    b
        xra     d
        push    psw
        call    divide_magnitudes
        mov     h, b
        mov     l, c
        call    load_number
        ; Falls through.

; Negates DEHL if S is set in the flags on the stack, which are dropped.
apply_int_sign:
        pop     psw
        rp
        jmp     negate_bits

        section bank1
; int_modulo for any operands.
int_remainder:
        mov     a, d
        ora     a
        push    psw
        call    divide_magnitudes
        jmp     apply_int_sign

        section bank1
; Divides the magnitudes of two INTs.
; In:      DEHL, and the divisor at BC
; Out:     DEHL = the remainder, BC = the address of the quotient
; Changes: A, flags
divide_magnitudes:
        push    d
        push    h
        mov     h, b
        mov     l, c
        call    load_number
        mov     a, d
        ora     a
        jp      .positive
        call    negate_bits
.positive:
        mov     a, d
        ora     e
        jnz     .large
        mov     b, h
        mov     c, l
        ora     h
        ora     l
        pop     h
        pop     d
        jz      math_division_by_zero
        mov     a, d
        ora     a
        cm      int_magnitude
        jmp     divide_by_word

        ; Dividing by the divisor's top 16 bits gives a quotient that is at most 2 too large.
.large: lxi     b, kept_number
        call    store_number
        mvi     b, 16
        call    normalize               ; B = how many bits it has beyond those.
        mov     a, b
        mov     b, d
        mov     c, e
        pop     h
        pop     d
        cpi     16
        jz      math_overflow           ; It was -2^31.
        push    psw
        call    int_abs
        pop     psw
        push    d
        push    h
        push    b
        call    shift_right
        pop     b
        call    divide_by_word
        lhld    quotient_bytes + 2
        mov     b, l
        mov     c, h
        lxi     h, kept_number
        call    load_number
        call    multiply_long
        pop     b                       ; The remainder is the dividend less that product.
        mov     a, c
        sub     l
        mov     l, a
        mov     a, b
        sbb     h
        mov     h, a
        pop     b
        mov     a, c
        sbb     e
        mov     e, a
        mov     a, b
        sbb     d
        mov     d, a
.check: lxi     b, quotient_bytes
        mov     a, d
        ora     a
        rp
        lxi     b, kept_number
        call    int_add
        push    h
        lxi     h, quotient_bytes + 3
        mov     a, m
        dcr     m
        dcx     h
        ora     a
        jnz     .lowered
        dcr     m
.lowered:
        pop     h
        jmp     .check
