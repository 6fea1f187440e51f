; SIN, COS and TAN (numbers.md section 6). Quarter turns, of exactly the FPT PI/2, are taken off the
; angle without any rounding. What is left goes to the series of the sine or of the cosine.

QUARTER_TURN_TOP        equ     0C9H
QUARTER_TURN_REST       equ     0FDBH
; Up to this exponent, the FPT nearest to a whole number of quarter turns counts as exactly that.
SNAP_LIMIT              equ     16
; Beside the sign of the result.
WANTS_COSINE            equ     40H

        section bank1
; TAN.
; In, out: DEHL
; Changes: A, flags
fpt_tan:
        mvi     a, CHIP_TAN
        call    offer_to_chip
        push    b
        lxi     b, kept_number
        call    store_number
        call    fpt_cos
        call    keep_operand
        lxi     h, kept_number
        call    load_number
        call    fpt_sin
        lxi     b, kept_operand
        call    fpt_divide
        pop     b
        ret

        section bank1
; COS.
; In, out: DEHL
; Changes: A, flags
fpt_cos:
        mvi     a, CHIP_COS
        call    offer_to_chip
        mvi     a, 1
        jmp     turned_sine

; SIN.
; In, out: DEHL
; Changes: A, flags
fpt_sin:
        mvi     a, CHIP_SIN
        call    offer_to_chip
        mov     a, d                    ; A negative angle is half a turn further.
        rlc
        rlc
        ani     2
        ; Falls through.

; The sine of an angle's magnitude and A quarter turns.
; In, out: DEHL
; Changes: A, flags
turned_sine:
        push    b
        mov     b, a
        call    fpt_abs
        mov     c, a
        push    b
        dcr     a
        cpi     LARGEST_EXPONENT
        mvi     a, 0
        cc      remove_quarter_turns
        pop     b
        add     b
        rrc
        rrc
        mov     b, a                    ; The count's low bits become the sign and WANTS_COSINE.
        push    b
        push    d
        lxi     b, fpt_eighth_turn
        call    fpt_compare
        pop     d
        jc      .folded
        lxi     b, fpt_quarter_turn     ; Past an eighth turn, measure from the next quarter.
        call    fpt_subtract
        call    fpt_abs
        pop     b
        mov     a, b
        xri     WANTS_COSINE
        mov     b, a
        push    b
.folded:
        pop     b
        mov     a, c                    ; Is less left than half the angle's last place?
        dcr     a
        cpi     SNAP_LIMIT
        jnc     .sum
        mov     a, d
        signed_exponent
        sub     c
        adi     MANTISSA_BITS
        cm      zero_result
.sum:   push    b
        mov     a, b
        add     a
        jm      .cosine
        lxi     b, sine_series
        call    odd_series
        jmp     finish_with_sign
.cosine:
        lxi     b, cosine_series
        call    series_of_square
        call    int_not                 ; 1 less the sum, to 32 bits.
        mvi     b, 0
        ; Falls through.

; The end of a function: rounds the wide result, with another sign.
; In:      on the stack, an A with that sign, and under it the caller's BC
finish_with_sign:
        pop     psw
        mov     c, a
        jmp     finish_function

        section bank1
fpt_eighth_turn:
        db      0, QUARTER_TURN_TOP, high QUARTER_TURN_REST, low QUARTER_TURN_REST
fpt_quarter_turn:
        db      1, QUARTER_TURN_TOP, high QUARTER_TURN_REST, low QUARTER_TURN_REST

        section bank1
; Long division of an angle by a quarter turn.
; In:      DEHL = an FPT from 1 up
; Out:     DEHL = the remainder, an FPT; A = the quotient's low bits
; Changes: BC, flags
remove_quarter_turns:
        xra     a
        lxi     b, -QUARTER_TURN_REST
.step:  push    psw
        jc      .goes
        mov     a, l
        add     c
        mov     a, h
        adc     b
        mov     a, e
        aci     not QUARTER_TURN_TOP
        jnc     .next
.goes:  dad     b
        mov     a, e
        aci     not QUARTER_TURN_TOP
        mov     e, a
        pop     psw
        inr     a
        push    psw
.next:  dcr     d
        jz      .done
        pop     psw
        add     a
        mov     c, a
        dad     h
        mov     a, e
        adc     a
        mov     e, a
        mov     a, c
        mvi     c, low (-QUARTER_TURN_REST)
        jmp     .step
.done:  widen_mantissa
        lxi     b, 0100H                ; Exponent 1, positive.
        call    round_wide
        pop     psw
        ret
