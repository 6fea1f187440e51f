; Inks: what a colour of DOT, DRAW or FILL does to a field (screen.md section 5).
;
; Each ink has two routines, which choose_ink makes the targets of two jumps in RAM. So the loops
; that draw serve every colour and mode, and test for none.

FIRST_PLANE_COLOUR      equ     16      ; 16-19 write only one byte of each field.
FIRST_REGISTER_COLOUR   equ     20

; Paints some dots of one field.
; In:      HL = the field, C = the dots
; Changes: A, flags
        section screen_ram
paint_dots:     ds      3

; Paints the whole fields in the middle of a span.
; In:      HL = the first, B = how many (1-40)
; Out:     HL = the field after them
; Changes: A, B, flags
        section screen_ram
paint_fields:   ds      3

        section screen_ram
ink_field:      ds      2               ; A whole field in this ink, second byte first.

; Chooses the ink for a colour.
; In:      A = the colour
; Out:     carry set and A = the reason if no register holds it
; Changes: A, flags
        section bank2
choose_ink:
        push    h
        push    d
        mov     e, a
        lda     SMODE
        ani     HAS_FOUR_COLOURS
        mov     a, e
        jz      .sixteen
        sui     FIRST_PLANE_COLOUR
        jc      .search
        cpi     FIRST_REGISTER_COLOUR - FIRST_PLANE_COLOUR
        jc      .numbered
        ani     COLOUR_REGISTERS - 1
.register:
        adi     FIRST_REGISTER_COLOUR - FIRST_PLANE_COLOUR
.numbered:
        mov     e, a
        add     a
        add     e
        add     a
        mov     e, a
        mvi     d, 0
        lxi     h, inks
        dad     d
        mov     e, m
        inx     h
        mov     d, m
        inx     h
.install:
        xchg
        shld    ink_field
        xchg
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        mov     a, m
        inx     h
        mov     h, m
        mov     l, a
        shld    paint_fields + 1
        xchg
        shld    paint_dots + 1
        mvi     a, jmp
        sta     paint_dots
        sta     paint_fields
        pop     d
        pop     h
        ora     a
        ret

.search:
        lxi     h, COLMG
.next:  mov     a, m
        xra     e
        ani     COLOUR_BITS
        mov     a, l
        jz      .found
        inx     h
        cpi     low (COLMG + COLOUR_REGISTERS - 1)
        jnz     .next
        pop     d
        pop     h
        mvi     a, FAILED_NO_COLOUR
        stc
        ret
.found: sui     low COLMG
        jmp     .register

.sixteen:
        ani     COLOUR_BITS             ; The second byte gets the colour in both halves.
        mov     e, a
        call    swap_halves
        ora     e
        mov     e, a
        lxi     h, sixteen_colour_ink
        jmp     .install

; For the colours 16 to 23: ink_field, paint_dots and paint_fields.
        section bank2
inks:   dw      0000H, clear_second_byte, store_second_bytes
        dw      00FFH, set_second_byte, store_second_bytes
        dw      0000H, clear_first_byte, store_first_bytes
        dw      00FFH, set_first_byte, store_first_bytes
        dw      0000H, paint_register_0, store_both_bytes
        dw      00FFH, paint_register_1, store_both_bytes
        dw      0FF00H, paint_register_2, store_both_bytes
        dw      0FFFFH, paint_register_3, store_both_bytes
sixteen_colour_ink:
        dw      update_field, store_foregrounds

; The forms of paint_dots for four colours.

set_dots macro
        mov     a, m
        ora     c
        mov     m, a
        endm

clear_dots macro
        mov     a, c
        cma
        ana     m
        mov     m, a
        endm

        section bank2
paint_register_0:
        clear_dots
        ; Falls through.
clear_second_byte:
        dcx     h
        clear_dots
        inx     h
        ret

        section bank2
paint_register_3:
        set_dots
        ; Falls through.
set_second_byte:
        dcx     h
        set_dots
        inx     h
        ret

        section bank2
paint_register_1:
        dcx     h
        set_dots
        inx     h
        ; Falls through.
clear_first_byte:
        clear_dots
        ret

        section bank2
paint_register_2:
        dcx     h
        clear_dots
        inx     h
        ; Falls through.
set_first_byte:
        set_dots
        ret

; The forms of paint_fields for four colours. Those for one byte take it from the low byte of
; ink_field.

        section bank2
store_both_bytes:
        push    d
        push    b
        mov     a, b
        xchg
        lhld    ink_field
        mov     b, h
        mov     c, l
        xchg
        call    store_fields
        pop     b
        pop     d
        ret

        section bank2
store_second_bytes:
        dcx     h
        call    store_first_bytes
        inx     h
        ret

        section bank2
store_first_bytes:
        lda     ink_field
.next:  mov     m, a
        dcx     h
        dcx     h
        dcr     b
        jnz     .next
        ret
