; The start screen (docs/reference/system.md section 3, hardware.md section 11).
; Two rows of text make way for as many bytes of graphics: 7 lines of 24 and 25 plain ones of 4. So
; nothing is written outside the text screen, and a form feed clears it all away.

LOGO_FIELDS             equ     9
LOGO_LINE               equ     05H     ; Mode bytes: 88 dots across, 6 scan lines high.
PLAIN_LINE              equ     30H     ; One field, repeated; add the height less 1.
SETS_INK                equ     0A0H    ; Colour bytes: loads register 2 with the low four bits.
ALL_FIELDS              equ     40H

        section bank2
; In:      a blank screen in MODE 0
; Changes: all
show_start_screen:
        lxi     d, start_screen_text
        call    .print_at
        call    .print_at
        lhld    SCTOP
        lxi     b, (7 shl 8) or (PLAIN_LINE + 8)
        call    .gap
.row:   mvi     m, LOGO_LINE
        dcx     h
        ldax    d
        inx     d
        ori     SETS_INK or ALL_FIELDS
        mov     m, a
        dcx     h
        xra     a
        call    .field
        mvi     b, LOGO_FIELDS
.dots:  ldax    d
        inx     d
        call    .field
        dcr     b
        jnz     .dots
        xra     a
        call    .field
        lxi     b, (1 shl 8) or PLAIN_LINE
        call    .gap
        ldax    d
        ora     a
        jnz     .row
        lxi     b, (11 shl 8) or PLAIN_LINE
        ; Falls through.

; Writes B blank lines whose mode byte is C.
.gap:   mov     m, c
        dcx     h
        xra     a
        mov     m, a
        dcx     h
        call    .field
        dcr     b
        jnz     .gap
        ret

; Writes a field that shows register 2 where A has a 1.
.field: mov     m, a
        dcx     h
        mvi     m, 0
        dcx     h
        ret

; Prints the text at DE, which begins with its column and row, and leaves DE past it.
.print_at:
        xchg
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        xchg
        screen_call SCREEN_SET_CURSOR
        xchg
        call    PMSG
        xchg
        ret

start_screen_text:
        db      8, 20, 'Free firmware for the DAI Personal Computer', CR, 0
        db      23, 16, 'Press any key', 0
; The logo follows: each row is a colour and its dots.
        db      14
        db      00001111B,00111110B,01111110B,11001100B,00001111B,10001111B,00011111B,01111001B,11110000B
        db      14
        db      00011001B,10110011B,01100000B,11101100B,00001100B,11011001B,10110000B,00110011B,00000000B
        db      10
        db      00011001B,10110011B,01100000B,11111100B,00001100B,11011001B,10110000B,00110011B,00000000B
        db      10
        db      00011001B,10111110B,01111100B,11011100B,00001111B,10011111B,10011110B,00110011B,00000000B
        db      3
        db      00011001B,10110000B,01100000B,11001100B,00001100B,11011001B,10000011B,00110011B,00000000B
        db      2
        db      00011001B,10110000B,01100000B,11001100B,00001100B,11011001B,10000011B,00110011B,00000000B
        db      2
        db      00001111B,00110000B,01111110B,11001100B,00001111B,10011001B,10111110B,01111001B,11110000B
        db      0
