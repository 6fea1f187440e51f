; The text of a number, in DECBUF: a length byte, then the characters (numbers.md section 5).

MOST_DIGITS             equ     10

        section fixed
; The text that PRINT shows for an INT.
; In:      DEHL
; Out:     HL = DECBUF
; Changes: A, DE, flags
int_to_text:
        continue_in_bank1 int_text

        section fixed
; The same for an FPT.
fpt_to_text:
        continue_in_bank1 fpt_text

        section bank1
; int_to_text from within bank 1.
int_text:
        push    b
        call    int_digits
        mvi     b, 0
        jmp     finish_text

        section bank1
; fpt_to_text from within bank 1. For a whole number below 65536 the long way gives the INT's
; digits, so that is taken short.
fpt_text:
        push    b
        mov     a, d
        ani     EXPONENT_BITS
        cpi     16 + 1
        jnc     .any
        push    d
        push    h
        call    fpt_truncate
        pop     h
        pop     d
        jnz     .any
        call    fpt_to_int
        call    int_digits
        inr     a
        jmp     .lay_out
.any:   call    fpt_digits
.lay_out:
        mvi     b, 1
        ; Falls through.
finish_text:
        call    lay_out_digits
        pop     b
        lxi     h, DECBUF
        ret

        section bank1
; Turns the digits into text, in place.
; In:      A = how many to keep; B = 1 to add ".0" to a whole number, else 0
; Changes: A, C, DE, HL, flags
lay_out_digits:
        cpi     MOST_DIGITS
        jc      .count
        mvi     a, MOST_DIGITS
.count: mov     c, a
        lda     DECBE
        mov     d, a
        lxi     h, DECBS
        mov     a, m
        cpi     '-'
        jz      .round
        mvi     m, ' '
.round: mov     a, c                    ; All of DECBUF is in one page.
        adi     low DECBF
        mov     l, a
        mov     e, a                    ; E = the end of the digits, D = the exponent.
        mov     a, m
        cpi     '5'
        jc      .choose
.carry: mvi     m, '0'
        dcx     h
        mov     a, m
        cpi     '9'
        jz      .carry
        inr     m
        cpi     '.'
        jnz     .choose
        inx     h                       ; They were all nines.
        inr     m
        inr     d

.choose:
        mov     a, c
        sub     b
        jc      .scientific
        cmp     d                       ; A negative exponent looks large.
        jc      .scientific
        mov     a, d
        ora     a
        cz      .lead_with_zero
        call    place_point
        jnz     .done
        inr     b
        dcr     b
        jz      .done
        inx     h
        inx     h
        mvi     m, '0'
        jmp     .done

.scientific:
        mvi     a, 1
        call    place_point
        inx     h
        mvi     m, 'E'
        mov     a, d
        dcr     a
        jp      .exponent
        inx     h
        mvi     m, '-'
        cma
        inr     a
.exponent:
        cpi     10
        jc      .units
        inx     h
        mvi     m, '0'
.tens:  inr     m
        sui     10
        cpi     10
        jnc     .tens
.units: adi     '0'
        inx     h
        mov     m, a
.done:  mov     a, l
        sui     low DECBUF
        sta     DECBUF
        ret

        ; Moves the digits up, to put a 0 before them. Gives A = 1.
.lead_with_zero:
        mov     l, e
        inr     e
.move:  dcx     h
        mov     a, m
        inx     h
        mov     m, a
        dcx     h
        mov     a, l
        cpi     low DECBD
        jnz     .move
        inx     h
        mvi     m, '0'
        mvi     a, 1
        ret

        section bank1
; Moves the point in among the digits, and drops the zeros at their end.
; In:      A = how many go before it, from 1; E = the low byte of the address past the last
; Out:     HL at the last character; Z if no digit follows the point, which is then dropped too
; Changes: A, C, flags
place_point:
        mov     c, a
        lxi     h, DECBD
.move:  inx     h
        mov     a, m
        dcx     h
        mov     m, a
        inx     h
        dcr     c
        jnz     .move
        mvi     m, '.'
        mov     a, l
        cmp     e
        jnc     .bare                   ; No digit at all was asked for.
        mov     l, e
.strip: dcx     h
        mov     a, m
        cpi     '0'
        jz      .strip
        cpi     '.'
        rnz
.bare:  dcx     h
        xra     a
        ret

        section bank1
; The text of HEX$.
; In:      DEHL
; Out:     A = its length
; Changes: BC, flags
hex_text:
        lxi     b, DECBUF + 1
        irp     part, <d, e, h, l>
        mov     a, part
        call    .byte
        endm
        mov     a, c
        sui     low (DECBUF + 1)
        jnz     .done
        inr     a                       ; The last zero to be dropped is still there.
.done:  sta     DECBUF
        ret
.byte:  push    psw
        rrc
        rrc
        rrc
        rrc
        call    .digit
        pop     psw
.digit: ani     0FH
        adi     90H                     ; From 10 up the adjustment carries, which skips to 'A'.
        daa
        aci     40H
        daa
        stax    b
        cpi     '0'
        jnz     .keep
        mov     a, c
        cpi     low (DECBUF + 1)
        rz
.keep:  inx     b
        ret
