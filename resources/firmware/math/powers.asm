; EXP, ALOG and the operator ^ (numbers.md section 6). Each is 2 to some power, but a small whole
; power is multiplied out: that is quicker, and exact wherever an FPT can hold the result.

; The exponent of the largest whole power that is multiplied out. 3^16 has too many bits already.
WHOLE_POWER_BITS        equ     4

        section bank1
; ALOG.
; In, out: DEHL
; Changes: A, flags
fpt_alog:
        push    b
        lda     MVECA
        ora     a
        jnz     .by_chip
        call    keep_operand
        call    test_whole_power
        jz      .whole
        lxi     b, .binary_log_of_ten
        jmp     finish_exponential
.whole: lxi     h, fpt_ten
        call    load_number
        call    whole_power
        pop     b
        ret
.by_chip:
        lxi     b, .log_of_ten
        call    chip_multiply
        pop     b
        jmp     fpt_exp
.binary_log_of_ten:
        number  02D4H, 9A78H
.log_of_ten:
        number  0293H, 5D8EH

        section bank1
; EXP.
; In, out: DEHL
; Changes: A, flags
fpt_exp:
        mvi     a, CHIP_EXP
        call    offer_to_chip
        push    b
        lxi     b, binary_log_of_e
        ; Falls through.

; The end of EXP and ALOG: power_of_two, with the caller's BC on the stack.
finish_exponential:
        call    power_of_two
        pop     b
        ret

        section bank1
; Stores DEHL in kept_operand.
; Changes: A, BC
keep_operand:
        lxi     b, kept_operand
        jmp     store_number

        section bank1
; Looks whether an FPT is a small whole number, and not 0.
; In:      DEHL
; Out:     Z if so, and B = its magnitude
; Changes: A, C, flags
test_whole_power:
        mov     a, h
        ora     l
        rnz
        mov     a, d
        ani     EXPONENT_BITS
        mov     c, a
        dcr     a
        ani     -WHOLE_POWER_BITS
        rnz
        mov     l, e
.shift: dad     h
        dcr     c
        jnz     .shift
        mov     b, h
        ora     l
        mov     h, c
        mov     l, c
        ret

        section bank1
; In, out: DEHL, to the power of the number at BC
; Changes: A, BC, flags
fpt_power:
        mov     a, e
        ora     a
        rp
        lda     MVECA
        ora     a
        mvi     a, CHIP_POWER
        jnz     chip_binary
        mov     a, d
        ora     a
        jm      math_out_of_range
        push    d
        push    h
        mov     h, b
        mov     l, c
        call    load_number
        call    keep_operand
        mov     a, e                    ; Is it a half?
        xri     MANTISSA_OF_HALF
        ora     d
        ora     h
        ora     l
        jz      .root
        call    test_whole_power
        pop     h
        pop     d
        jz      whole_power
        call    binary_logarithm
        lxi     b, kept_operand
        jmp     power_of_two
.root:  pop     h
        pop     d
        jmp     fpt_sqr

        section bank1
; Multiplies out a whole power. The base's exponent is set aside, so that no step overflows.
; In, out: DEHL, above 0
; In:      B = the magnitude of the power, kept_operand = the power
; Changes: A, BC, flags
whole_power:
        push    h
        mov     a, d
        signed_exponent
        mov     d, a
        lda     kept_operand
        ora     a
        mov     a, d
        jp      .signed
        cma
        inr     a
.signed:
        push    d
        mov     e, a
        add     a
        sbb     a
        mov     d, a
        mov     a, b
        call    multiply_byte
        pop     d
        xthl                            ; The power of two waits on the stack.
        mvi     d, 0
        push    b
        call    set_operand
        pop     psw
.times: dcr     a
        jz      .done
        push    psw
        lxi     b, operand
        call    fpt_multiply
        pop     psw
        jmp     .times
.done:  lda     kept_operand
        ora     a
        cm      reciprocal
        pop     b
        ; Falls through.

; Multiplies a positive FPT by a power of two.
; In, out: DEHL
; In:      BC = the power, with a sign
; Changes: A, B, flags
scale_by_power:
        mov     a, d
        adi     EXPONENT_BIAS
        ani     EXPONENT_BITS
        add     c
        mov     d, a
        mvi     a, 0
        adc     b
        mov     b, a
        jnz     exponent_too_far
        ora     d
        jm      math_overflow
        xri     EXPONENT_BIAS
        mov     d, a
        ret

        section bank1
; 2 to the power of a product.
; In:      DEHL, and the number at BC
; Out:     DEHL
; Changes: A, BC, flags
power_of_two:
        call    wide_product
        call    normalize
        jz      .split
        mov     a, b
        adi     SIGN_BIT
        cpi     SIGN_BIT + 8
        jnc     .too_far
        mvi     a, 8                    ; The whole part goes to D, and the fraction to EHL.
        sub     b
        call    shift_right
        mov     a, c
        ora     a
        cm      negate_bits
.split: push    d
        lxi     b, power_series
        mov     a, e
        ora     a
        jm      .from_above
        ldax    b
        call    series
        stc                             ; The series is 1 short.
        mov     a, d
        rar
        mov     d, a
        call    halve_mantissa
        jmp     .scale
.from_above:
        call    negate_bits             ; 2^f is 2 * 2^-(1 - f), which is nearer to a whole power.
        ldax    b
        ori     ALTERNATING
        call    series
        call    int_not
.scale: lxi     b, 0100H                ; Exponent 1, positive.
        call    round_normalized
        pop     psw
        mov     c, a
        add     a
        sbb     a
        mov     b, a
        jmp     scale_by_power
.too_far:
        mov     b, c
        jmp     exponent_too_far
