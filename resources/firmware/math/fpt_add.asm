; Sums and differences of FPTs (numbers.md section 2).

; An operand this many bits below the left one, or more, is ignored.
TOO_FAR_BELOW           equ     25

        section fixed
; In, out: DEHL, less the number at BC
; Changes: A, BC, flags
fpt_subtract:
        ldax    b
        xri     SIGN_BIT
        skip_byte

; In, out: DEHL, plus the number at BC
; Changes: A, BC, flags
fpt_add:
        ldax    b
        push    h
        mov     h, b
        mov     l, c
        inx     h
        mov     b, a
        xra     d
        sta     signs_differ
        mov     a, m
        ana     e
        jp      .with_zero
        mov     a, b
        ordered_exponent
        mov     c, a
        mov     a, d
        ordered_exponent
        sub     c
        jc      .right_is_larger
        cpi     2 * TOO_FAR_BELOW
        jnc     .keep_left
        push    d
        mov     d, m
        inx     h
        mov     e, m
        inx     h
        mov     h, m
        jmp     add_aligned
.with_zero:
        ora     m
        jp      .keep_left
        mov     d, b
        mov     e, m
        inx     h
        mov     a, m
        inx     h
        mov     l, m
        mov     h, a
        xthl
.keep_left:
        pop     h
        ret
.right_is_larger:
        mov     c, m
        inx     h
        mov     d, m
        inx     h
        mov     l, m
        mov     h, d
        xthl
        push    b
        mov     d, e
        mov     e, h
        mov     h, l
        cma
        inr     a
        ; Falls through.

; The rest of fpt_add.
; In:      the operand with the larger exponent on the stack, head on top; DEH = the other's
;          mantissa; A = twice the difference of the exponents
add_aligned:
        mvi     l, 0                    ; The eight guard bits.
        ora     a
        rrc
        cnz     shift_right
        pop     b
        lda     signs_differ
        ora     a
        jm      subtract_aligned
        mov     a, d
        mov     d, e
        mov     e, h
        xthl
        dad     d
        adc     c
        pop     d
        mov     c, e
        mov     d, b
        mov     e, a
        jc      .carried
        mov     a, c
        add     a
        rnc
        jmp     round_up
.carried:
        call    halve_mantissa
        cc      round_up                ; No sum is large enough to carry again.
        jmp     fpt_double

        section fixed
; The rest of fpt_add when the signs differ.
; In:      BC and the stack = the operand with the larger exponent; DEHL = the other, aligned
subtract_aligned:
        mov     a, l                    ; Adds the complement, and 1.
        cma
        adi     1
        mov     l, a
        mov     a, h
        xthl
        cma
        adc     l
        mov     l, a
        mov     a, e
        cma
        adc     h
        mov     e, a
        mov     a, d
        cma
        adc     c
        mov     d, a
        mov     a, l
        pop     h
        mov     h, a
        mov     a, b
        jc      .signed
        call    negate_bits             ; With equal exponents the other may be the larger.
        mov     a, b
        cma
.signed:
        mov     c, a
        mov     a, b
        signed_exponent
        mov     b, a
        jmp     round_wide

        section fixed
; Adds 1 as NEXT does, cutting where fpt_add would round.
; In, out: DEHL
; Changes: A, flags
fpt_increment:
        push    b
        mov     a, d
        dcr     a
        cpi     MANTISSA_BITS
        jnc     .unusual
        call    find_unit_bit
        mov     a, d
        cpi     8 + 1
        jnc     .lower
        ldax    b
        pop     b
        add     e
        mov     e, a
        rnc
        jmp     .carried
.unusual:
        mov     a, d                    ; A negative sum is exact, and a fraction's is rounded.
        adi     EXPONENT_BIAS
        ani     EXPONENT_BITS
        cpi     EXPONENT_BIAS + MANTISSA_BITS + 1
        lxi     b, fpt_one
        cc      fpt_add
        pop     b
        ret
.lower: cpi     16 + 1
        ldax    b
        pop     b
        jc      .middle
        add     l
        mov     l, a
        rnc
        mvi     a, 1
.middle:
        add     h
        mov     h, a
        rnc
        inr     e
        rnz
.carried:
        inr     d
        ; Falls through.

; Shifts EHL right by one bit, with the carry coming in and going out.
; Changes: A
halve_mantissa:
        irp     part, <e, h, l>
        mov     a, part
        rar
        mov     part, a
        endm
        ret

        section fixed
; Finds which bit of its byte of the mantissa is worth 1.
; In:      A = the exponent less 1
; Out:     BC = the address of a byte with that bit set
; Changes: A, flags
find_unit_bit:
        ani     7
        adi     low .bits
        mov     c, a
        aci     high .bits
        sub     c
        mov     b, a
        ret
.bits:  db      80H, 40H, 20H, 10H, 08H, 04H, 02H, 01H
