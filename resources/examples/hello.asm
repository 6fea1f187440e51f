; Hello in 8080 assembly. F5 assembles it, puts it at #0300 and calls it.
; F9 sets a breakpoint on a line, and F11 then steps from there.

        include "dai.inc"       ; Names for the firmware's routines.

start:  mvi     a,#FF           ; MODE 0, which is text.
        rst     5               ; RST 5 calls the screen driver,
        db      SCREEN_MODE     ; and the next byte says what for.
        lxi     h,colours
        rst     5
        db      SCREEN_COLORT
        mvi     a,12            ; Character 12 clears the screen.
        call    OUTC            ; OUTC prints the character in A.

        lxi     d,indents       ; DE walks through the table below.
.line:  ldax    d
        ora     a               ; Sets the zero flag if A is 0,
        rz                      ; and then this returns to BASIC.
        mov     b,a
        mvi     a,' '
.blank: call    OUTC
        dcr     b               ; A loop: count down,
        jnz     .blank          ; and jump back unless that gave 0.
        lxi     h,hello
        call    PMSG            ; PMSG prints from HL up to a 0 byte.
        inx     d
        jmp     .line

hello:  db      'Hello from the 8080!',13,0
colours:
        db      1,14,0,0        ; Dark blue paper, yellow ink.
indents:
        db      20,26,31,35,37,37,35,31,26,20
        db      14,9,5,3,3,5,9,14,20,0
