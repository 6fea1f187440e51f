; The optional AM9511 math chip (numbers.md section 9, hardware.md section 10). While MVECA is not
; 0 it does the products, quotients, powers and functions of FPTs. MACC stays in RAM.

CHIP_IN_USE             equ     7BH     ; In MVECA.

CHIP_CLEAR              equ     00H
CHIP_SQR                equ     01H
CHIP_SIN                equ     02H
CHIP_COS                equ     03H
CHIP_TAN                equ     04H
CHIP_ASIN               equ     05H
CHIP_ACOS               equ     06H
CHIP_ATN                equ     07H
CHIP_LOGT               equ     08H
CHIP_LOG                equ     09H
CHIP_EXP                equ     0AH
CHIP_POWER              equ     0BH
CHIP_PRODUCT            equ     12H
CHIP_QUOTIENT           equ     13H

CHIP_ERROR_BITS         equ     1EH

        section bank1
; XINIT: sets up the package, and looks for the chip. An empty socket reads as busy.
; In:      DE = the table of error handlers, HL = the routine that fetches characters
; Changes: A, DE, HL, flags
set_up_package:
        shld    AGETC
        xchg
        shld    EVECT
        lda     MCOMD
        cma
        ral
        sbb     a
        ani     CHIP_IN_USE
        sta     MVECA
        ret

        section bank1
; fpt_multiply and fpt_divide, by the chip.
chip_multiply:
        mvi     a, CHIP_PRODUCT
        jmp     chip_binary
chip_divide:
        mvi     a, CHIP_QUOTIENT
        ; Falls through.

; In, out: DEHL, with the number at BC
; In:      A = the command
; Changes: A, flags
chip_binary:
        push    psw
        call    push_on_chip
        mov     h, b
        mov     l, c
        call    load_number
        jmp     run_chip

        section bank1
; Called first by a function. If the chip is in use it does the work, and the function's own caller
; is returned to.
; In:      A = the command, DEHL = the argument
; Changes: A, flags
offer_to_chip:
        push    psw
        lda     MVECA
        ora     a
        jnz     .take
        pop     psw
        ret
.take:  pop     psw
        inx     sp
        inx     sp
        push    psw
        ; Falls through.

; Gives the chip its last operand and the command, and takes the result.
; In, out: DEHL
; In:      the command on the stack, as an A
; Changes: A, flags
run_chip:
        call    push_on_chip
        pop     psw
        sta     MCOMD
.busy:  lda     MCOMD
        ora     a
        jm      .busy
        ani     CHIP_ERROR_BITS
        push    psw
        mov     d, m
        mov     e, m
        mov     a, m
        mov     l, m
        mov     h, a
        pop     psw
        rz
        lxi     h, MCOMD
        mvi     m, CHIP_CLEAR
        rrc
        rrc
        jc      math_overflow
        rrc
        jc      math_underflow
        rrc
        jc      math_out_of_range
        jmp     math_division_by_zero

        section bank1
; Pushes DEHL on the chip's stack.
; Out:     HL = MDATA
; Changes: A
push_on_chip:
        mov     a, l
        sta     MDATA
        mov     a, h
        lxi     h, MDATA
        mov     m, a
        mov     m, e
        mov     m, d
        ret
