; COLORT, COLORG and the colour blocks of the display list (screen.md sections 1 and 3).

; Function 06: COLORT.
; In:      HL = the 4 colours
        section bank2
driver_colort:
        save_registers
        lxi     d, COLMT
        call    store_colours
        call    show_text_colours
        jmp     pop_all_return

; Function 1B: COLORG.
; In:      HL = the 4 colours
        section bank2
driver_colorg:
        save_registers
        lxi     d, COLMG
        call    store_colours
        call    show_graphics_colours
        jmp     pop_all_return

; Turns 4 colours into the colour bytes that load them.
; In:      HL = the colours, DE = COLMT or COLMG
; Out:     HL past them
; Changes: A, B, DE, flags
        section bank2
store_colours:
        mvi     a, LOADS_REGISTER_0
.next:  mov     b, a
        mov     a, m
        ani     COLOUR_BITS
        ora     b
        stax    d
        inx     h
        inx     d
        mov     a, b
        adi     NEXT_REGISTER
        cpi     LOADS_REGISTER_0 + COLOUR_REGISTERS * NEXT_REGISTER
        jnz     .next
        ret

; Writes the header, the divider and the trailer of a new mode.
; Changes: A, BC, DE, HL, flags
        section bank2
build_colour_blocks:
        call    blank_field
        ori     HEADER_MODE
        lhld    SCREEN
        call    shape_block
        ori     TRAILER_MODE
        mov     e, a
        lda     SMODE
        rrc
        jnc     .trailer
        lxi     b, 0
        mvi     e, TRAILER_MODE
        inr     a                       ; MODE 0 has no divider.
        mvi     a, DIVIDER_MODE
        lhld    GRE
        cnz     shape_block
.trailer:
        call    find_trailer
        mov     a, e
        call    shape_block
        call    show_graphics_colours
        ; Falls through.

; Puts COLMT into the blocks above and below the text, if there is any.
; Changes: A, B, DE, HL, flags
show_text_colours:
        lda     SMODE
        rrc
        rnc
        lxi     d, COLMT
        lhld    SCREEN
        inr     a
        jz      .above
        lhld    GRE
.above: call    colour_block
        ; Falls through.

; In:      DE = the colour bytes for the trailer
colour_trailer:
        call    find_trailer
        ; Falls through.

; Writes the colour bytes of a block.
; In:      HL = the block, DE = the 4 bytes
; Changes: A, B, HL, flags
colour_block:
        push    d
        mvi     b, COLOUR_REGISTERS
.line:  dcx     h
        ldax    d
        mov     m, a
        inx     d
        dcx     h
        dcx     h
        dcx     h
        dcr     b
        jnz     .line
        pop     d
        ret

; Puts COLMG into the header of a graphics mode, and the trailer of an unsplit one.
; Changes: A, B, DE, HL, flags
        section bank2
show_graphics_colours:
        lda     SMODE
        inr     a
        rz
        lxi     d, COLMG
        lhld    SCREEN
        call    colour_block
        lda     SMODE
        rrc
        jnc     colour_trailer
        ret

; Writes all of a block but its colour bytes.
; In:      HL = the block, A = its mode byte, BC = its field
; Changes: D, HL, flags
        section bank2
shape_block:
        mvi     d, COLOUR_REGISTERS
.line:  mov     m, a
        dcx     h
        dcx     h
        mov     m, b
        dcx     h
        mov     m, c
        dcx     h
        dcr     d
        jnz     .line
        ret

; Out:     HL = the trailer
; Changes: A
        section bank2
find_trailer:
        lhld    SCE
        mvi     a, COLOUR_BLOCK_BYTES
        jmp     DADA
