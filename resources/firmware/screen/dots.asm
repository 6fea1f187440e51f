; Finding a dot in the display list; DOT and SCRN (screen.md sections 1 and 4 to 6).

; For each place in a field, the dots from there to its right end. The table is pinned so that it
; lies low in its page: the line drawer adds up to 175 to the low byte of a pointer into it.
        section bank2, SCRTAB + SCREEN_EDITOR_KEY + 3
dots_from_place:
        db      0FFH, 7FH, 3FH, 1FH, 0FH, 07H, 03H, 01H, 00H

; Function 1E: DOT.
; In:      HL = x, C = y, A = the colour
; Out:     carry set and A = the reason if it fails
        section bank2
driver_dot:
        save_registers
        call    choose_ink
        jc      exit_failed
        call    check_point
        jc      exit_off_screen
        call    find_dot
        call    paint_dots
        jmp     exit_carry_clear

; Function 27: SCRN.
; In:      HL = x, C = y
; Out:     A = the colour, DE = XMAX, B = YMAX; or carry set and A = 1 off the screen
        section bank2
driver_scrn:
        save_registers
        call    check_point
        jc      exit_off_screen
        call    find_dot
        call    read_dot
        ani     COLOUR_BITS
        lhld    GRC
        xchg
        dcx     d
        pop     h
        pop     b
        pop     b
        xthl                            ; Give it back in A, with the caller's flags.
        mov     h, a
        xthl
        lda     GRL
        dcr     a
        mov     b, a
        pop     psw
        stc
        cmc
        ret

; In:      HL = a field, C = one of its dots
; Out:     A = the colour, in the low four bits
; Changes: B, DE, HL, flags
        section bank2
read_dot:
        mov     d, m
        dcx     h
        lda     SMODE
        ani     HAS_FOUR_COLOURS
        mov     a, d
        jz      .sixteen
        lxi     d, COLMG
        ana     c
        jz      .second_byte
        inx     d
        inx     d
.second_byte:
        mov     a, m
        ana     c
        jz      .register
        inx     d
.register:
        ldax    d
        ret

.sixteen:
        ana     c
        mov     a, m
        jnz     swap_halves
        mov     a, d
        call    from_first_dot
        ana     c
        mov     a, m
        rnz
        inx     h                       ; Before the first 1, the left field's background shows.
        inx     h
        mov     a, m
        ret

; In:      HL = x, C = y
; Out:     carry set if that is off the screen, as everything is in MODE 0
; Changes: A, flags
        section bank2
check_point:
        lda     GRL
        dcr     a
        cmp     c
        rc
        lda     GRC
        stc
        sbb     l
        lda     GRC + 1
        sbb     h
        ret

; In:      HL = x, C = y
; Out:     HL = the dot's field, C = its bit
; Changes: A, DE, flags
        section bank2
find_dot:
        call    find_field
        ldax    d
        mov     c, a
        inx     d
        ldax    d
        xra     c
        mov     c, a
        ret

; In:      HL = x, C = y
; Out:     HL = the first byte of the dot's field, DE = its entry in dots_from_place
; Changes: A, flags
        section bank2
find_field:
        call    find_place
        push    d
        cma
        sui     DOT_0_OFFSET - 1
        mov     e, a
        mvi     d, 0FFH
        call    top_shown_line
        lhld    GRE
        sub     c
        cma
        jc      .hidden
        mov     a, c
        jmp     .line
.hidden:
        lhld    FFB                     ; A counts the lines below it in the archive.
.line:  dad     d
        push    h
        lhld    GXB
        mov     e, l
        call    multiply_bytes
        dad     d
        pop     d
        dad     d
        pop     d
        ret

; In:      HL = x
; Out:     A = the bytes from the field of dot 0 to this dot's, DE = its entry in dots_from_place
; Changes: flags
        section bank2
find_place:
        mov     a, l
        ani     7
        adi     low dots_from_place
        mov     e, a
        mvi     d, high dots_from_place
        mov     a, h
        rar
        mov     a, l
        rar
        rrc
        ani     7EH
        ret

; Out:     A = the highest y that is not in the archive
; Changes: HL, flags
        section bank2
top_shown_line:
        lda     SMODE
        rrc
        mvi     a, 0FFH
        rnc
        lhld    GRL                     ; And GAL.
        add     l
        sub     h
        ret
