; Products and quotients of FPTs (numbers.md section 2).

        section fixed
; In, out: DEHL, times the number at BC
; Changes: A, BC, flags
fpt_multiply:
        lda     MVECA
        ora     a
        jnz     .by_chip
        call    wide_product
        mov     a, b                    ; The exponents decide, even if the product would just fit.
        adi     EXPONENT_BIAS
        jm      exponent_too_far
        mov     a, l                    ; Only one product in 64 is so near to a turning point of
        ori     0C0H                    ; the rounding that its last unit could matter.
        inr     a
        cz      add_lowest_product
        jmp     round_wide
.by_chip:
        continue_in_bank1 chip_multiply

        section fixed
; Multiplies two FPTs without rounding.
; In:      DEHL, and the number at BC
; Out:     DEHL, B, C = the wide product, as exact as multiply_mantissas leaves it
; Changes: A, flags
wide_product:
        push    h
        ldax    b
        mov     h, a
        xra     d
        mov     l, a
        mov     a, h
        ordered_exponent
        mov     h, a
        mov     a, d
        ordered_exponent
        add     h
        rar
        sui     2 * EXPONENT_BIAS
        mov     h, a
        xthl
        inx     b
        call    multiply_mantissas
        pop     b
        ret

        section bank1
; FREQ: the period of a tone, in ticks of the 2 MHz clock.
; In:      DEHL = its frequency, an FPT
; Out:     DEHL = the period, an INT
; Changes: A, flags
fpt_frequency:
        push    b
        lxi     b, .clock_rate
        call    divide_into
        pop     b
        jmp     fpt_to_int
.clock_rate:
        number  15F4H, 2400H

        section bank1
; In, out: DEHL, divided into 1
; Changes: A, BC, flags
reciprocal:
        lxi     b, fpt_one
        ; Falls through.

; In, out: DEHL, divided into the number at BC
; Changes: A, BC, flags
divide_into:
        push    b
        call    set_operand
        pop     h
        call    load_number
        jmp     fpt_divide

        section fixed
; In, out: DEHL, divided by the number at BC
; Changes: A, BC, flags
fpt_divide:
        lda     MVECA
        ora     a
        jnz     .by_chip
        inx     b
        ldax    b
        ora     a
        jp      math_division_by_zero
        dcx     b
        ldax    b
        ordered_exponent
        jz      math_overflow           ; The divisor's exponent is -64.
        inr     e
        dcr     e
        rp
        push    h
        mov     h, a
        ldax    b
        xra     d
        mov     l, a
        mov     a, d
        ordered_exponent
        sub     h
        rar
        mov     h, a
        xthl                            ; The exponent and the sign wait on the stack.
        adi     SIGN_BIT                ; The difference, without a sign: -64 becomes 64.
        cpi     EXPONENT_BIAS
        jnc     divide_mantissas
        pop     b
        jmp     math_underflow
.by_chip:
        continue_in_bank1 chip_divide

        section fixed
; The rest of fpt_divide.
; In:      EHL = the dividend's mantissa; BC at the divisor; the difference of the exponents and
;          the sign on the stack, as the B and C of a wide number
divide_mantissas:
        push    h                       ; CDE = the divisor, as quotients.asm wants it.
        mov     h, b
        mov     l, c
        mov     b, e
        inx     h
        mov     c, m
        inx     h
        xra     a
        inx     h
        sub     m
        mov     e, a
        dcx     h
        mvi     a, 0
        sbb     m
        mov     d, a
        pop     h
        jc      .first_bit
        dcr     c
        jp      .by_power_of_two
.first_bit:
        mov     a, b
        push    h
        take_divisor
        jnc     .at_least_one
        pop     h                       ; Below 1, so the first bit is worth a half.
        mov     a, b
        dad     h
        adc     a
        take_divisor
        jmp     .other_bits
.by_power_of_two:
        mov     e, b
        widen_mantissa
        pop     b
        inr     b
        jmp     round_normalized
.at_least_one:
        inx     sp
        inx     sp
        xthl
        inr     h
        xthl
.other_bits:
        call    .byte
        push    b
        call    .byte
        xthl
        mov     l, b
        xthl
        call    .byte
        pop     d                       ; Those 24 bits go below the first, which is 1.
        mov     h, b
        stc
        irp     part, <d, e, h, l>
        mov     a, part
        rar
        mov     part, a
        endm
        pop     b
        jmp     round_normalized

        ; The next eight bits, in B. A divisor that ends in a zero byte has the quicker loop.
.byte:  mov     b, a
        ora     h
        ora     l
        rz
        mov     a, b
        inr     e
        dcr     e
        jnz     divide_step_long
        inr     e
        call    divide_step_word
        dcr     e
        mov     l, e
        ret
