; An effect that runs by interrupt, while BASIC goes on as usual.
;
; Fifty times a second the video raises RST 7, which jumps through the
; pointer I7USA. This program puts its own routine in that chain, and
; returns. Type on the screen: the colours keep moving.

        include "dai.inc"

ROWS    equ     24
ROW     equ     134             ; bytes in a row of text
SLOWNESS equ    4               ; frames for each step

start:  mvi     a,#FF           ; MODE 0
        rst     5
        db      SCREEN_MODE
        lxi     h,colours
        rst     5
        db      SCREEN_COLORT
        lxi     h,message
        call    PMSG

        lhld    I7USA
        lxi     d,tick
        call    COMP
        rz                      ; It is in the chain already.
        shld    chain+1         ; We shall go on to the present handler.
        xchg
        shld    I7USA           ; One instruction, so never half done.
        ret

; The handler. The firmware has saved HL; all else is ours to keep.
tick:   push    psw
        lxi     h,wait
        dcr     m
        jnz     done
        mvi     m,SLOWNESS
        lda     SMODE           ; Leave graphics modes alone.
        cpi     #FF
        cz      paint
done:   pop     psw
chain:  jmp     0               ; `start` fills in this address.

; The second byte of a row can load a colour register: #C0 plus a colour
; is the paper from that row on. So 24 bytes recolour the whole screen.
paint:  push    b
        push    d
        lxi     h,phase
        inr     m
        mov     c,m
        mvi     b,ROWS
        lhld    CHS             ; The top row.
        dcx     h
.row:   push    h
        mov     a,c
        ani     15
        lxi     h,shades
        call    DADA            ; The firmware's HL = HL + A.
        mov     a,m
        pop     h
        ori     #C0
        mov     m,a
        lxi     d,-ROW
        dad     d
        inr     c
        dcr     b
        jnz     .row
        pop     d
        pop     b
        ret

wait:   db      1
phase:  db      0
shades: db      0,4,2,3,3,2,4,0,0,1,1,9,9,1,1,0
colours:
        db      0,15,0,0
message:
        db      12,13,'These colours are moved by an interrupt.',13,13
        db      'BASIC is still yours. Press F6, and type:',13,13
        db      '    FOR I=1 TO 99:PRINT I*I,:NEXT',13,13,0
