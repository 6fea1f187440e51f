; SQR (numbers.md section 6). The first 13 bits of the root are found one by one, so the root of a
; square is exact. The rest are the remainder divided by twice that root, and 1.

        section bank1
; SQR.
; In, out: DEHL
; Changes: A, flags
fpt_sqr:
        mvi     a, CHIP_SQR
        call    offer_to_chip
        mov     a, d
        ora     a
        jm      math_out_of_range
        mov     a, e
        ora     a
        rp
        push    b
        mov     a, d
        widen_mantissa
        adi     EXPONENT_BIAS + 1       ; Halve the exponent, rounding up.
        cpi     2 * EXPONENT_BIAS + 1
        jc      .biased
        sui     2 * EXPONENT_BIAS
.biased:
        ora     a
        rar
        push    psw
        mvi     a, 1
        cnc     shift_right             ; It was odd.
        push    h
        mov     a, d
        mov     c, e
        push    b
        lxi     h, 0
        lxi     d, -1
        call    .four_bits
        pop     b
        mov     a, c
        call    .four_bits
        pop     b
        push    b
        mov     a, b
        call    .four_bits
        pop     b
        mov     a, c
        mvi     b, 1
        call    .bit

        irp     part, <d, e>            ; DE = 4 * root.
        mov     a, part
        cma
        mov     part, a
        endm
        push    d
        inx     d
        inx     d
        call    prepare_word_divisor
        dad     h
        mov     a, h
        mov     h, l
        mvi     l, 0
        call    divide_step_word
        push    b
        mvi     l, 0
        call    divide_step_word
        pop     psw
        mov     h, a
        pop     d
        xra     a                       ; The quotient goes up two bits, to join the root.
        dad     h
        adc     a
        dad     h
        adc     a
        ora     e
        mov     e, a
        pop     psw
        sui     EXPONENT_BIAS / 2 - 1
        mov     b, a
        mvi     c, 0
        jmp     finish_function

        ; Finds B bits of the root, from pairs of bits of A.
        ; HL = the remainder, DE = -(4 * root + 1).
.four_bits:
        mvi     b, 4
.bit:   rlc
        rlc
        mov     c, a
        ani     3
        dad     h
        dad     h
        ora     l
        mov     l, a
        add     e
        mov     a, h
        adc     d
        mvi     a, 1
        jnc     .append
        dad     d
        mvi     a, 1 + 4
.append:
        xchg
        dad     h
        xra     l
        mov     l, a
        xchg
        mov     a, c
        dcr     b
        jnz     .bit
        ret
