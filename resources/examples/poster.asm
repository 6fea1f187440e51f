; A screen that no MODE gives: a display list built by hand.
;
; The DAI has no video registers. It reads the picture from #BFFF downwards,
; and each line begins with two bytes that say what kind of line it is. So
; every line can have its own resolution and height, and be text or dots.
; The Screen panel shows the list. Any key on the screen ends the program.

        include "dai.inc"

; A line's mode byte is a kind, plus a width, plus its height less one.
DOTS    equ     #80             ; graphics in sixteen colours
CHARS   equ     #C0             ; text in sixteen colours
W11     equ     #00             ; 11 fields, each of 8 dots or a character
W22     equ     #10
W44     equ     #20
W66     equ     #30

start:  mvi     a,8             ; MODE 5 reserves the memory for us,
        rst     5               ; and has no cursor to flash in it.
        db      SCREEN_MODE
        lxi     h,poster
        lxi     d,#BFFF
.next:  call    build
        mov     a,m
        ora     a
        jnz     .next

        rst     1
        db      UTILITY_WAIT_KEY
        mvi     a,#FF           ; MODE 0 builds the usual list again.
        rst     5
        db      SCREEN_MODE
        ret

; Makes one display line at DE from the row at HL, and moves both on.
build:  mov     a,m
        call    put             ; The mode byte.
        ani     #40             ; Margins are blanks (#20) in text,
        rrc                     ; and 0 in graphics.
        sta     blank
        mvi     a,#40           ; "A whole line, and no register changes."
        call    put
        call    width
        mov     b,a
        inx     h
        mov     c,m             ; C = the colours, ink and paper
        inx     h
        mov     a,m
        sta     step
        inx     h
        mov     a,b
        sub     m               ; The fields that the row leaves empty:
        push    psw
        rar                     ; half of them go before it,
        call    margin
        mov     b,m
        inx     h
.field: dcr     b
        jm      .rest
        mov     a,m
        inx     h
        call    pair
        lda     step
        add     c
        mov     c,a
        jmp     .field
.rest:  pop     psw
        adi     1
        rar                     ; and the others behind.

; Writes A empty fields.
margin: mov     b,a
.next:  dcr     b
        rm
        lda     blank
        call    pair
        jmp     .next

; Writes a field: its dots or character from A, and its colours from C.
pair:   call    put
        mov     a,c
put:    stax    d
        dcx     d
        ret

; A = the number of fields for the mode byte at HL.
width:  mov     a,m
        ani     #70
        rrc
        rrc
        rrc
        rrc
        push    h
        lxi     h,widths
        call    DADA            ; The firmware's HL = HL + A.
        mov     a,m
        pop     h
        ret

widths: db      11,22,44,66     ; graphics
        db      12,23,44,66     ; text: the two largest have a spare field
blank:  db      0
step:   db      0

; One row of the poster. Colours are ink and paper, a hex digit each, and
; `change` is added to them after each field.
row     macro   kind,height,colours,change,content
        local   first,past
        db      kind+height-1,colours,change,past-first
first:
        if      not nul content
        db      content
        endif
past:
        endm

gap     macro   height,paper
        row     DOTS+W11,height,paper,0
        endm

poster: gap     16,0
        gap     16,0
        irp     paper,<1,2,3,10,14>
        gap     2,paper
        endm
        gap     12,0
        row     DOTS+W11,11,#F0,0,<#7C,#00,#38,#00,#7C>
        row     DOTS+W11,11,#E0,0,<#66,#00,#6C,#00,#38>
        row     DOTS+W11,11,#A0,0,<#63,#00,#C6,#00,#38>
        row     DOTS+W11,11,#30,0,<#63,#00,#FE,#00,#38>
        row     DOTS+W11,11,#20,0,<#66,#00,#C6,#00,#38>
        row     DOTS+W11,11,#40,0,<#7C,#00,#C6,#00,#7C>
        gap     14,0
        row     CHARS+W11,16,#E0,0,'ONE LIST'
        row     CHARS+W22,16,#C0,0,'four sizes of text'
        row     CHARS+W44,16,#D0,0,'and graphics, line by line'
        row     CHARS+W66,16,#F0,0,'Each line names its own mode and height.'
        gap     4,0
        db      DOTS+W22+15,#00,#10,16  ; Sixteen solid fields,
        ds      16,#FF                  ; one in each colour.
        db      DOTS+W44+11,#00,#10,32  ; The same, finer and striped.
        ds      32,#DB
        gap     10,0
        gap     5,1
        row     CHARS+W44,13,#F1,0,'Press a key'
        gap     8,0
        irp     paper,<14,10,3,2,1>
        gap     2,paper
        endm
        rept    3               ; The list has no end mark: it must
        gap     16,0            ; last for all 302 scan lines.
        endm
        db      0
