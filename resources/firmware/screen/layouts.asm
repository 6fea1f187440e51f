; Where the parts of the display list lie in each mode (screen.md section 1, "Variables").
;
; A layout holds the eight pointers FFB to GAS, as distances from SCREEN; then GRC, GRL, GAL and
; GXB as they are; then the mode byte of a four-colour graphics line.

LAYOUT_POINTERS         equ     (GRC - FFB) / 2
LAYOUT_COUNTS           equ     GXB + 1 - GRC
LAYOUT_BYTES            equ     2 * LAYOUT_POINTERS + LAYOUT_COUNTS + 1

LIST_TOP                equ     -COLOUR_BLOCK_BYTES
TEXT_END                equ     LIST_TOP - TEXT_ROWS * ROW_BYTES

; The layouts of one size of picture: unsplit, then split.
picture_layouts macro across, lines, hidden, line_mode
        local   bytes, archive, rolled, whole, shown, text, text_end, list_end
bytes           equ     2 + 2 * (across / 8 + 2)
archive         equ     hidden * bytes
rolled          equ     LIST_TOP - archive
whole           equ     LIST_TOP - lines * bytes
shown           equ     whole + archive
text            equ     shown - COLOUR_BLOCK_BYTES
text_end        equ     text - SPLIT_ROWS * ROW_BYTES
list_end        equ     text_end - COLOUR_BLOCK_BYTES

        dw      whole - COLOUR_BLOCK_BYTES, rolled, whole, whole
        dw      list_end - archive, whole - COLOUR_BLOCK_BYTES, whole - archive, list_end
        dw      across
        db      low lines, hidden, bytes, line_mode

        dw      list_end - archive, rolled, shown, text
        dw      text_end, list_end, whole - archive, whole
        dw      across
        db      low lines, hidden, bytes, line_mode
        endm

        section bank2
layouts:
        dw      TEXT_END - COLOUR_BLOCK_BYTES, 0, 0, LIST_TOP
        dw      TEXT_END, TEXT_END - COLOUR_BLOCK_BYTES, 0, 0
        dw      0
        db      0, 0, 0, 0
        picture_layouts 72, 65, 12, 03H
        picture_layouts 160, 130, 24, 11H
        picture_layouts 336, 256, 44, 20H

; Finds a mode's layout.
; In:      C = the mode, as in SMODE
; Out:     DE = its layout
; Changes: A, HL, flags
        section bank2
find_layout:
        mov     a, c
        ani     HAS_TEXT
        mov     e, a
        mov     a, c
        rar
        ani     6                       ; The size, leaving out the bit for the colours.
        ora     e
        inr     a
        ani     7                       ; MODE 0 comes out as 0.
        mvi     e, LAYOUT_BYTES
        call    multiply_bytes
        lxi     d, layouts
        dad     d
        xchg
        ret

; Reads one pointer of a layout.
; In:      DE = its place there
; Out:     HL = the address, DE at the next
; Changes: A, flags
        section bank2
layout_pointer:
        lhld    SCREEN
        ldax    d
        inx     d
        add     l
        mov     l, a
        ldax    d
        inx     d
        adc     h
        mov     h, a
        ret

; Sets the variables from a layout.
; In:      DE = the layout
; Out:     A = its mode byte
; Changes: BC, DE, HL, flags
        section bank2
load_layout:
        lxi     b, FFB
.pointer:
        call    layout_pointer
        mov     a, l
        stax    b
        inx     b
        mov     a, h
        stax    b
        inx     b
        mov     a, c
        cpi     low GRC
        jnz     .pointer
.count: ldax    d
        stax    b
        inx     d
        inx     b
        mov     a, c
        cpi     low (GRC + LAYOUT_COUNTS)
        jnz     .count
        ldax    d
        ret
