; Power series in fixed point, on which the functions are built (numbers.md section 6).
;
; All terms are fractions without a sign, so nothing is aligned or normalized between the steps. A
; table lists the coefficients from the first power up, 32 bits each. Its address is that of the
; byte behind them: their count, plus ALTERNATING if every second term is taken away.

ALTERNATING             equ     80H

        section bank1
; Rounds a fraction of 32 bits to 24. It must not be so near 1 that this carries.
; In:      DEHL
; Out:     EHL
; Changes: A, flags
round_fraction:
        mov     a, l
        mov     l, h
        mov     h, e
        mov     e, d
        add     a
        rnc
        inr     l
        rnz
        inr     h
        rnz
        inr     e
        ret

        section bank1
; The series of the square of an FPT whose magnitude is below 1.
; In:      DEHL; BC = the table
; Out:     as series; series_factor = the FPT's mantissa as a fraction of 32 bits
; Changes: A, BC, flags
series_of_square:
        push    b
        push    d
        push    h
        widen_mantissa
        lxi     b, series_factor
        call    store_number
        pop     h
        mov     e, d
        lxi     b, series_factor
        call    multiply_mantissas
        pop     psw
        add     a                       ; The square's exponent, negated.
        cma
        inr     a
        call    shift_right
        call    round_fraction
        pop     b
        ldax    b
        ; Falls through.

; Sums c1 z + c2 z^2 ..., or c1 z - c2 z^2 ..., by Horner's rule.
; In:      EHL = z, a fraction; BC = the table; A = its count, with or without ALTERNATING
; Out:     DEHL = the sum, a fraction
; Changes: A, BC, flags
series:
        sta     terms_left
        mov     a, e
        sta     series_variable
        mov     a, h
        mov     h, l
        mov     l, a
        shld    series_variable + 1
        dcx     b
        call    zero_result
.term:  call    join_term
        call    round_fraction
        push    b
        lxi     b, series_variable
        call    multiply_mantissas
        pop     b
        lda     terms_left
        dcr     a
        sta     terms_left
        add     a
        jnz     .term
        ret

        section bank1
; Adds DEHL to 32 bits in memory, or takes it from them in an alternating series.
; In:      BC at their last byte
; Out:     DEHL = the result, and carry; BC before their first byte
; Changes: A, flags
join_term:
        lda     terms_left
        add     a
        jnc     add_term
        ora     a
        irp     part, <l, h, e, d>
        ldax    b
        sbb     part
        mov     part, a
        dcx     b
        endm
        ret

        section bank1
; The same, always adding.
; In:      carry clear
add_term:
        irp     part, <l, h, e, d>
        ldax    b
        adc     part
        mov     part, a
        dcx     b
        endm
        ret

        section bank1
; Sums x + c1 x^3 + c2 x^5 ..., or x - c1 x^3 + c2 x^5 ...
; In:      DEHL = x, an FPT whose magnitude is below 1; BC = the table
; Out:     DEHL, B, C = the wide sum
; Changes: A, flags
odd_series:
        push    d
        call    series_of_square
        call    round_fraction
        lxi     b, series_factor
        call    multiply_mantissas
        lxi     b, series_factor + 3
        call    join_term
        pop     b
        mov     c, b
        push    psw
        mov     a, c
        signed_exponent
        mov     b, a
        pop     psw
        rnc
        inr     b
        mov     a, d
        rar
        mov     d, a
        jmp     halve_mantissa

        section bank1
; Adds a wide number to a larger one in fixed point. The sum must be positive.
; In:      DEHL, B, C; A = the other's exponent, parked_address = the address of its last byte
; Out:     DEHL, B = the wide sum
; Changes: A, C, flags
add_to_fixed:
        push    psw
        sub     b
        call    shift_right
        mov     a, c
        ora     a
        cm      negate_bits
        push    h
        lhld    parked_address
        xthl
        pop     b
        ora     a
        call    add_term
        pop     b
        ret

        section bank1
; The end of a function: rounds the wide result.
; In:      the caller's BC on the stack
finish_function:
        call    round_wide
        pop     b
        ret

        section bank1
; In, out: DEHL = an FPT x, made (x - 1) / (x + 1)
; Changes: A, BC, flags
ratio_to_one:
        push    d
        push    h
        lxi     b, fpt_one
        call    fpt_add
        call    set_operand
        pop     h
        pop     d
        lxi     b, fpt_one
        call    fpt_subtract
        lxi     b, operand
        jmp     fpt_divide
