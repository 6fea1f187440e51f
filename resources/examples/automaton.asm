; The machine code of automaton.bas. Press F5 in that tab, not in this one.

        include "dai.inc"

LINE    equ     46              ; bytes in a line of MODE 4
FIELDS  equ     20              ; groups of 8 dots in it

; CALLM {grow},Y works out the next row of cells, and shows it on line Y.
grow:   push    b               ; BASIC needs BC back as it was.
        inx     h               ; HL points to Y, an integer of four bytes.
        inx     h               ; The lowest is the last.
        inx     h
        mov     a,m
        inr     a
        lxi     h,LINE
        call    HLMUL           ; The firmware's HL = HL * A.
        xchg
        lhld    GRE             ; Just below the bottom line of the picture.
        dad     d
        lxi     d,-4            ; Past the control bytes and the margin.
        dad     d
        shld    screen

        lxi     d,cells+1       ; DE walks along the cells.
        ldax    d
        mov     l,a             ; L is the pattern of three, and so
        mvi     h,high rule     ; HL points to the new cell for it.
        mvi     a,FIELDS
.field: push    psw

; Eight cells make two bytes: B gathers the new cells, and C the old.
; REPT writes the instructions out eight times, which saves a counter.
        rept    8
        ldax    d
        add     c
        add     c
        mov     c,a             ; C = 2 * C + the old cell
        inx     d
        ldax    d
        add     l
        add     l
        ani     7
        mov     l,a             ; The right neighbour joins the pattern.
        mov     a,m
        dcx     d
        stax    d
        inx     d
        add     b
        add     b
        mov     b,a             ; B = 2 * B + the new cell
        endm

        push    h
        lhld    screen          ; The screen runs downwards in memory.
        mov     m,b
        dcx     h
        mov     m,c
        dcx     h
        shld    screen
        pop     h
        pop     psw
        dcr     a
        jnz     .field
        pop     b
        ret

screen: ds      2
cells:  ds      8*FIELDS+2      ; 0 or 1 each, with a dead one at either end
        align   256
rule:   ds      8               ; the new cell for each pattern
