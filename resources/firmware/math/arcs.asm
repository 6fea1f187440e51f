; ATN, ASIN and ACOS (numbers.md section 6). Each is brought down to a series of an argument of at
; most a half, which is added to a whole number of eighth turns or taken from it.

; Angles are summed in fixed point, with this many bits before the point.
ANGLE_BITS              equ     2

        section bank1
; ATN.
; In, out: DEHL
; Changes: A, flags
fpt_atn:
        mvi     a, CHIP_ATN
        call    offer_to_chip
        push    b
        push    d
        call    fpt_abs
        cpi     EXPONENT_BIAS
        jnc     .small
        cpi     2
        jnc     .large
        mov     a, e
        ora     a
        jp      .small
        call    ratio_to_one            ; From 1/2 to 2: PI/4 + ATN((x - 1) / (x + 1)).
        call    .series
        push    h
        lxi     h, angle_eighth_turn
        jmp     finish_on_angle
.large: call    reciprocal              ; PI/2 - ATN(1 / x).
        call    .series
        jmp     finish_from_quarter_turn
.small: call    .series
        jmp     finish_with_sign
.series:
        lxi     b, arctangent_series
        jmp     odd_series

        section bank1
; ASIN.
; In, out: DEHL
; Changes: A, flags
fpt_asin:
        mvi     a, CHIP_ASIN
        call    offer_to_chip
        call    test_above_one
        jc      math_out_of_range
        push    b
        push    d
        call    arcsine_or_complement
        jnc     finish_with_sign
        ; Falls through.

; The end of a function: takes the wide magnitude from a quarter turn, then as finish_with_sign.
finish_from_quarter_turn:
        mvi     c, SIGN_BIT
        ; Falls through.

; The same, but adds the wide number.
finish_on_quarter_turn:
        push    h
        lxi     h, angle_quarter_turn
        ; Falls through.

; The same for any angle.
; In:      HL = the address of the angle's last byte; the number's own HL on the stack
finish_on_angle:
        shld    parked_address
        pop     h
        mvi     a, ANGLE_BITS
        call    add_to_fixed
        jmp     finish_with_sign

        section bank1
; ACOS.
; In, out: DEHL
; Changes: A, flags
fpt_acos:
        mvi     a, CHIP_ACOS
        call    offer_to_chip
        call    test_above_one
        jc      math_out_of_range
        push    b
        xra     a                       ; The result is positive.
        push    psw
        push    d
        call    arcsine_or_complement
        jc      .outer
        pop     psw                     ; PI/2 - ASIN(x).
        cma
        mov     c, a
        jmp     finish_on_quarter_turn
.outer: pop     psw
        mov     c, a
        ora     a
        jp      finish_with_sign
        push    h                       ; PI - ACOS(-x).
        lxi     h, angle_half_turn
        jmp     finish_on_angle

        section bank1
; Out:     carry set if the magnitude of the FPT in DEHL is above 1
; Changes: A, flags
test_above_one:
        mov     a, d
        adi     EXPONENT_BIAS
        ani     EXPONENT_BITS
        cpi     EXPONENT_BIAS + 1
        cmc
        rnz
        mov     a, e
        add     a
        ora     h
        ora     l
        rz
        stc
        ret

        section bank1
; In:      DEHL = an FPT x of at most 1 in magnitude
; Out:     DEHL, B = the wide ASIN(|x|) and carry clear, if |x| is below 1/2;
;          else the wide ACOS(|x|), which is 2 * ASIN(SQR((1 - |x|) / 2)), and carry set
; Changes: A, C, flags
arcsine_or_complement:
        call    fpt_abs
        cpi     EXPONENT_BIAS
        jnc     .series
        mov     a, e
        ora     a
        jp      .series
        call    fpt_negate
        lxi     b, fpt_one
        call    fpt_add
        mov     a, e
        ora     a
        jp      .root
        dcr     d
        call    fpt_abs
.root:  call    fpt_sqr
        call    .series
        inr     b
        stc
        ret
.series:
        lxi     b, arcsine_series
        call    odd_series
        ora     a
        ret

        section bank1
; Each label is at the last byte.
        number  3243H, 0F6A9H
angle_eighth_turn       equ     $ - 1
        number  6487H, 0ED51H
angle_quarter_turn      equ     $ - 1
        number  0C90FH, 0DAA2H
angle_half_turn         equ     $ - 1
