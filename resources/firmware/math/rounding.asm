; From a wide result to an FPT: the round() of numbers.md section 2.

        section fixed
; Shifts a wide number left until the top bit of its fraction is set.
; In, out: DEHL, B
; Out:     Z if it is zero
; Changes: A, flags
normalize:
        mov     a, d
        ora     a
        rm
        jnz     .bit
        ora     e
        ora     h
        ora     l
        rz
        widen_mantissa
        mov     a, b
        sui     8
        mov     b, a
        jmp     normalize
.bit:   dcr     b
        dad     h
        mov     a, e
        adc     a
        mov     e, a
        mov     a, d
        adc     a
        mov     d, a
        jp      .bit
        ret

        section fixed
; Rounds a wide number, a tie going away from zero.
; In:      DEHL, B, C
; Out:     DEHL = the FPT
; Changes: A, B, flags
round_wide:
        call    normalize
        rz
        ; Falls through.

; The same for one that is normalized and not zero.
round_normalized:
        mov     a, b
        adi     EXPONENT_BIAS
        jm      exponent_too_far
        mov     a, b
        xra     c
        ani     EXPONENT_BITS
        xra     c
        mov     b, l
        mov     l, h
        mov     h, e
        mov     e, d
        mov     d, a
        mov     a, b
        add     a
        rnc
        ; Falls through.

; Adds one unit of the last place to the magnitude of an FPT.
; In, out: DEHL
; Changes: A, flags
round_up:
        inr     l
        rnz
        inr     h
        rnz
        inr     e
        rnz
        mvi     e, MANTISSA_OF_HALF
        ; Falls through.

; Doubles an FPT that is not zero.
; In, out: DEHL
; Changes: A, flags
fpt_double:
        mov     a, d
        ani     EXPONENT_BITS
        cpi     LARGEST_EXPONENT
        jz      math_overflow
        inr     d
        inr     a
        rp
        ; From exponent -1 to 0 the carry has flipped the sign. Falls through to flip it back.

; Unary minus.
; In, out: DEHL
; Changes: A, flags
fpt_negate:
        mov     a, e                    ; Only zero has this bit clear, and zero has no sign.
        ani     SIGN_BIT
        xra     d
        mov     d, a
        ret

        section fixed
; Reports an overflow, or an underflow if B is negative.
; Out:     as math_overflow
exponent_too_far:
        mov     a, b
        ora     a
        jm      math_underflow
        jmp     math_overflow

        section fixed
; ABS.
; In, out: DEHL
; Changes: A, flags
fpt_abs:
        mov     a, d
        ani     EXPONENT_BITS
        mov     d, a
        ret
