; Changing mode (screen.md section 2).

        section mode_ram
line_mode:      ds      1               ; The mode byte of a four-colour line in this mode.

; Function 00: starts the driver, in a blank MODE 0. It does not ask for the memory, since nobody
; knows yet what is in use.
; In:      HL = the top of RAM, DE = CURTY, CURIN, 4 text and 4 graphics colours, ASMKRM, AESTOP
        section bank2
driver_initialise:
        save_registers
        shld    SCREEN
        lxi     b, LIST_TOP
        dad     b
        shld    SCTOP
        lxi     h, 0
        shld    CURSOR
        xchg
        lxi     d, CURTY
        call    copy_word
        lxi     d, COLMT
        call    store_colours
        lxi     d, COLMG
        call    store_colours
        lxi     d, ASMKRM
        call    copy_word
        call    copy_word               ; AESTOP.
        mvi     c, TEXT_MODE
        call    install_mode
        jmp     exit_carry_clear

; Copies 2 bytes from HL to DE, and steps both.
; Changes: A
        section bank2
copy_word:
        call    .byte
.byte:  mov     a, m
        stax    d
        inx     h
        inx     d
        ret

; Function 18: MODE.
; In:      A = the mode, as in SMODE
; Out:     carry set if it is no mode or there is no memory, and nothing has changed
        section bank2
driver_mode:
        save_registers
        call    change_mode
        jmp     exit_with_carry

; Gets a text area for a character to go to: the split form of this mode, or else MODE 0.
; Changes: A, DE, HL, flags
        section bank2
split_for_text:
        push    b
        lda     SMODE
        ori     HAS_TEXT
        call    change_mode
        mvi     a, TEXT_MODE
        cc      change_mode
        pop     b
        rnc
        lhld    AESTOP
        pchl

; Tells whether a change keeps the picture: only splitting and unsplitting do.
; In:      C = the new mode
; Out:     zero set if it does
; Changes: A
        section bank2
keeps_picture:
        lda     SMODE
        xra     c
        dcr     a
        rnz
        mov     a, c                    ; MODE 0 has no unsplit form.
        ani     80H
        ret

; Asks for the memory down to one of a layout's pointers.
; In:      DE = the pointer's place in the layout
; Out:     carry set if granted, DE at the next pointer
; Changes: A, HL, flags
        section bank2
request_memory:
        call    layout_pointer
        stc
        ; Falls through.

; In:      HL = the end of the memory; carry set to ask for it, clear to announce it
call_memory_routine:
        inx     h
        push    h
        lhld    ASMKRM
        xthl
        ret

; Changes mode, if there is memory for it.
; In:      A = the mode
; Out:     carry set if refused
; Changes: A, BC, DE, HL, flags
        section bank2
change_mode:
        mov     c, a
        inr     a
        cpi     GRAPHICS_MODES + 1
        cmc
        rc
        call    find_layout
        call    request_memory
        cmc
        rc
        call    keeps_picture
        jnz     install_mode
        lxi     h, GTE - GRR
        dad     d
        xchg
        call    request_memory
        cmc
        rc
        ; Falls through.

; Builds a mode's display list. CURSOR is 0 while there are no text rows, so if BREAK or a stack
; overflow cuts this short, printing its message starts again.
; In:      C = the mode
; Out:     carry clear
; Changes: A, BC, DE, HL, flags
install_mode:
        call    keeps_picture
        push    psw
        call    lift_cursor
        mvi     b, 0FFH                 ; B = the cursor's column, or this if the text is lost.
        jz      .column_known
        lda     SMODE
        rrc
        jnc     .column_known
        call    column_of_cursor
        mov     b, a
.column_known:
        lxi     h, 0
        shld    CURSOR
        mov     a, c
        sta     SMODE
        lhld    CHS
        pop     psw
        push    psw
        push    h
        push    b
        push    psw
        call    find_layout
        call    load_layout
        sta     line_mode
        pop     psw
        cz      move_picture
        pop     b
        pop     h
        mov     a, c
        rrc
        cc      build_text
        pop     psw
        cnz     blank_picture
        call    build_colour_blocks
        xra     a
        sta     cursor_lifted
        lhld    FFB
        call    call_memory_routine
        ora     a
        ret

; Makes the text rows of a new mode, keeping the cursor's row and the three above it.
; In:      HL = the old first row, B = the cursor's column, or #FF to keep nothing
; Changes: A, BC, DE, HL, flags
        section bank2
build_text:
        inr     b
        jz      clear_text
        push    b
        xchg
        lhld    LNSTR
        push    h
        lxi     b, (SPLIT_ROWS - 1) * ROW_BYTES
        dad     b
        call    COMP
        jnc     .first_kept
        xchg
.first_kept:
        pop     h
        call    SUBDE                   ; The cursor's row, from the first one kept.
        push    h
        lhld    CHS
        push    h
        xchg
        lxi     b, SPLIT_ROWS * ROW_BYTES
        call    move_lines
        pop     h
        push    h
        lxi     b, -SPLIT_ROWS * ROW_BYTES
        dad     b
        call    blank_rows
        pop     h
        pop     d
        dad     d
        pop     psw
        dcr     a
        jmp     enter_row

; Makes every graphics line blank, the archive's too.
; Changes: A, BC, DE, HL, flags
        section bank2
blank_picture:
        call    blank_field
        lxi     h, line_mode
        ora     m
        lhld    GRE
        xchg
        lhld    SCTOP
        call    blank_lines
        lhld    FFB
        xchg
        lhld    SCE
        jmp     blank_lines

; Gives the field of a blank graphics line.
; Out:     BC = the field, A = the mode byte's bit for the number of colours
; Changes: flags
        section bank2
blank_field:
        lxi     b, 0
        lda     SMODE
        ani     HAS_FOUR_COLOURS
        mov     a, b
        rnz
        dcr     b
        lda     COLMG
        add     a
        add     a
        add     a
        add     a
        mov     c, a
        mvi     a, SIXTEEN_COLOUR_LINE
        ret

; Splits or unsplits the picture, the variables being those of the new mode. The hidden lines wait
; in the work area while the others slide.
; Changes: A, BC, DE, HL, flags
        section bank2
move_picture:
        lxi     b, .unsplitting
        lda     SMODE
        rrc
        jnc     .moves
        lxi     b, .splitting
.moves: call    .move
        call    .move
.move:  call    .variable
        push    h
        call    .variable
        push    h
        call    .variable
        pop     d
        xchg
        push    h
        call    SUBDE
        pop     d
        push    b                       ; From here: BC = the size, HL = the source.
        mov     b, h
        mov     c, l
        pop     h
        xthl
        call    move_lines
        pop     b
        ret

.variable:
        ldax    b
        inx     b
        mov     l, a
        mvi     h, high SCREEN
        jmp     load_hl

; Each move names three pointers: from, to, and the end of where the lines go.
.splitting:
        db      SCTOP, GAS, GTE
        db      GRR, SCTOP, GRE
        db      GAS, SCE, FFB
.unsplitting:
        db      GAS, GRE, GTE
        db      SCTOP, GRR, GRE
        db      GRE, SCTOP, GRR
