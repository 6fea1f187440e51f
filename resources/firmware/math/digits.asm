; Numbers to decimal digits (numbers.md section 5), as XFBC and XIBC leave them: the sign at DECBS,
; a point at DECBD, the digits from DECBF, and the decimal exponent at DECBE.

FPT_DIGITS_FOUND        equ     7
FPT_DIGITS_SHOWN        equ     6

        section bank1
; Stores the sign of a number of either type, and the point.
; In:      D = its first byte
; Out:     S if it is negative
; Changes: A
begin_digits:
        mvi     a, '.'
        sta     DECBD
        mov     a, d
        ora     a
        mvi     a, '+'
        jp      .store
        mvi     a, '-'
.store: sta     DECBS
        ret

        section bank1
; The digits of an INT, and zeros behind them for the layout to round by.
; In:      DEHL
; Out:     A = their count
; Changes: BC, DE, HL, flags
int_digits:
        call    begin_digits
        cm      negate_bits
        call    put_digits
        xchg
        mov     a, l
        sui     low DECBF
        mvi     m, '0'
        inx     h
        mvi     m, '0'
        sta     DECBE
        ret

        section bank1
; Stores the digits of 32 bits from DECBF, with no leading zeros.
; In:      DEHL
; Out:     DE past the last
; Changes: A, BC, HL, flags
put_digits:
        mov     a, d
        ora     e
        jz      .word
        lxi     b, 10000
        call    divide_by_word
        push    h
        mov     h, b
        mov     l, c
        call    load_number
        call    put_digits
        pop     h
        jmp     .thousands
.word:  lxi     d, DECBF
        ora     h
        jz      .hundreds
        lxi     b, -10000
        call    .digit
.thousands:
        lxi     b, -1000
        call    .digit
.hundreds:
        lxi     b, -100
        call    .digit
        mvi     c, -10
        call    .digit
        mov     a, l
        adi     '0'
        stax    d
        inx     d
        ret
.digit: mvi     a, '0' - 1
.count: inr     a
        push    h
        dad     b
        jnc     .found
        inx     sp
        inx     sp
        jmp     .count
.found: pop     h
        stax    d
        cpi     '0'
        jnz     .keep
        mov     a, e
        cpi     low DECBF
        rz
.keep:  inx     d
        ret

        section bank1
; The seven digits of an FPT.
; In:      DEHL
; Out:     A = 6
; Changes: BC, DE, HL, flags
fpt_digits:
        call    begin_digits
        xra     a
        sta     DECBE
        ora     e
        cm      scale_to_fraction
        mov     b, d                    ; Ten times the fraction, with its whole part in D.
        xra     a
        mov     d, a
        call    append_digit
        xra     a
        sub     b
        ani     EXPONENT_BITS
        call    shift_right
        lxi     b, DECBF
.digit: mov     a, d
        adi     '0'
        stax    b
        inx     b
        xra     a
        mov     d, a
        call    append_digit
        mov     a, c
        cpi     low (DECBF + FPT_DIGITS_FOUND)
        jnz     .digit
        mvi     a, '0'
        stax    b
        mvi     a, FPT_DIGITS_SHOWN
        ret

        section bank1
; Takes powers of ten out of an FPT's magnitude until it is from 0.1 to below 1.
; In, out: DEHL, which is not zero
; Out:     DECBE = the power
; Changes: A, BC, flags
scale_to_fraction:
        mov     a, d
        signed_exponent
        mov     c, a
        jp      .magnitude
        cma
        inr     a
.magnitude:
        mov     b, a
        ani     3                       ; The factors of the two lowest bits are 2 and 4, so those
        call    .signed                 ; just stay in the exponent.
        ani     EXPONENT_BITS
        mov     d, a
        mov     a, b
        rrc
        rrc
        ani     3FH
        mov     b, a
        push    h
        push    b
        lxi     h, .powers
        xra     a
.sum:   mov     c, a
        mov     a, b
        ora     a
        rar
        mov     b, a
        mov     a, c
        jnc     .skip
        add     m
.skip:  inx     h
        inr     b
        dcr     b
        jnz     .sum
        pop     b
        pop     h
        call    .signed
        sta     DECBE
        mov     a, c
        ani     SIGN_BIT
        ora     b
        lxi     b, .factors
        call    apply_factors

.down:  mov     a, d
        dcr     a
        cpi     LARGEST_EXPONENT
        jnc     .up
        lxi     b, .tenth
        call    fpt_multiply
        lxi     b, DECBE
        ldax    b
        inr     a
        stax    b
        jmp     .down
.up:    push    d
        lxi     b, .tenth
        call    fpt_compare
        pop     d
        rnc
        lxi     b, .tenth
        call    fpt_divide
        lxi     b, DECBE
        ldax    b
        dcr     a
        stax    b
        jmp     .up

        ; Gives A the sign of C.
.signed:
        inr     c
        dcr     c
        rp
        cma
        inr     a
        ret

        ; For bits 2 to 6 of the exponent: 2 to the bit's worth is the factor times 10 to the power.
.powers:
        db      1, 2, 4, 9, 19
.factors:
        number  01CCH, 0CCCDH
        number  02A3H, 0D70AH
        number  03D1H, 0B717H
        number  0389H, 705FH
        number  01ECH, 1E4AH
.tenth: number  7DCCH, 0CCCDH
