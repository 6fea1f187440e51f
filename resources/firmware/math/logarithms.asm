; LOG and LOGT (numbers.md section 6). The argument is split as m * 2^k with m near 1, and the
; logarithm of m is twice the inverse hyperbolic tangent of (m - 1) / (m + 1).

MANTISSA_OF_ROOT_HALF   equ     0B5H
; Logarithms are summed in fixed point, with this many bits before the point.
LOGARITHM_BITS          equ     6

        section bank1
; In:      DEHL = an FPT above 0
; Out:     DEHL, B, C = the wide natural logarithm of m; A = k
; Changes: flags
split_logarithm:
        mov     a, e
        cpi     MANTISSA_OF_ROOT_HALF
        sbb     a
        mov     b, a
        mov     a, d
        signed_exponent
        add     b
        push    psw
        xra     a
        sub     b
        mov     d, a
        call    ratio_to_one
        lxi     b, artanh_series
        call    odd_series
        inr     b
        pop     psw
        ret

        section bank1
; Out:     S if the FPT in DEHL is above 0
; Changes: A, flags
test_positive:
        mov     a, d
        cma
        ana     e
        ret

        section bank1
; LOGT.
; In, out: DEHL
; Changes: A, flags
fpt_logt:
        mvi     a, CHIP_LOGT
        call    offer_to_chip
        call    test_positive
        jp      math_out_of_range
        push    b
        call    split_logarithm
        push    psw
        call    round_wide
        lxi     b, .of_e
        call    wide_product
        pop     psw
        push    b
        lxi     b, .of_two
        jmp     add_octaves
.of_e:  number  7FDEH, 5BD9H
.of_two:
        number  0134H, 4135H

        section bank1
; LOG.
; In, out: DEHL
; Changes: A, flags
fpt_log:
        mvi     a, CHIP_LOG
        call    offer_to_chip
        call    test_positive
        jp      math_out_of_range
        push    b
        call    split_logarithm
        push    b
        lxi     b, log_of_two
        ; Falls through.

; The end of both: adds k times the logarithm of 2.
; In:      A = k; BC = the address of that logarithm, in fixed point; DEHL = the wide logarithm of
;          m, with its BC on the stack above the caller's
add_octaves:
        ora     a
        jz      .none
        push    psw
        push    d
        push    h
        jp      .times
        cma
        inr     a
.times: mov     h, b
        mov     l, c
        mov     c, a
        mvi     b, 0
        call    load_number
        call    multiply_long
        call    set_operand
        lxi     h, operand + 3
        shld    parked_address
        pop     h
        pop     d
        pop     psw
        pop     b
        push    psw                     ; The sum has k's sign.
        xra     c
        mov     c, a
        mvi     a, LOGARITHM_BITS
        call    add_to_fixed
        jmp     finish_with_sign
.none:  pop     b
        jmp     finish_function

; It has just the bits of the nearest FPT, so that LOG(2^k) is k * LOG(2).
log_of_two:
        number  02C5H, 0C860H

        section bank1
; The logarithm to base 2, which is exact for a power of two.
; In, out: DEHL, above 0
; Changes: A, BC, flags
binary_logarithm:
        call    split_logarithm
        push    psw
        call    round_wide
        lxi     b, binary_log_of_e
        call    fpt_multiply
        call    set_operand
        pop     psw
        mov     l, a
        add     a
        sbb     a
        mov     h, a
        mov     e, a
        mov     d, a
        call    int_to_fpt
        jmp     fpt_add

        section bank1
binary_log_of_e:
        number  01B8H, 0AA3BH
