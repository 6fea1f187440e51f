; Moving numbers between memory and DEHL, and the constants that several routines use.

        section fixed
; Out:     DEHL = MACC
; Changes: A
load_macc:
        lxi     h, FPAC
        ; Falls through.

; Out:     DEHL = the number at HL
; Changes: A
load_number:
        mov     d, m
        inx     h
        mov     e, m
        inx     h
        mov     a, m
        inx     h
        mov     l, m
        mov     h, a
        ret

        section fixed
; Stores DEHL at BC.
; Out:     BC at the last byte
; Changes: A
store_number:
        mov     a, d
        stax    b
        inx     b
        mov     a, e
        stax    b
        inx     b
        mov     a, h
        stax    b
        inx     b
        mov     a, l
        stax    b
        ret

        section fixed
; Stores DEHL in MACC.
; Changes: A
store_macc:
        push    b
        lxi     b, FPAC
        call    store_number
        pop     b
        ret

        section bank1
; Makes DEHL the right operand of the next operation.
; Out:     BC = its address
; Changes: A
set_operand:
        lxi     b, operand
        call    store_number
        lxi     b, operand
        ret

        section fixed
fpt_one:
        number  0180H, 0000H
