; Printing characters, and reading a line back from the screen (screen.md sections 3 and 7).

; Function 03: prints a character.
; In:      A = its code
; Out:     carry set if it is refused
        section bank2
driver_print:
        push    psw
        push    d
        push    h
        cpi     CR + 1
        jc      .any_code
        mov     d, a
        lda     SMODE
        rrc
        jnc     .any_code
        lda     CURTY
        ora     a
        jz      .any_code
        lhld    CURSOR
        lda     LNEND
        cmp     l
        jz      .any_code
        mov     a, h
        ora     a
        jz      .any_code

        ; Nearly every character comes here, with room in its row and the usual kind of cursor.
        ; Lifting, storing and placing are done in one pass that no flash can interrupt.
        di
        mov     m, d
        dcx     h
        dcx     h
        shld    CURSOR
        mov     d, m
        lda     CURIN
        mov     m, a
        dcx     h
        lda     CURSV
        mov     m, a
        dcx     h
        dcx     h
        mov     e, m
        xchg
        shld    CURSV
        ei
        pop     h
        pop     d
        pop     psw
        stc
        cmc
        ret

.any_code:
        pop     h
        pop     d
        pop     psw
        save_registers
        mov     c, a
        lda     CURSOR + 1
        ora     a
        cz      split_for_text
        lda     SMODE
        rrc
        cnc     split_for_text
        call    obey_character
        jmp     exit_with_carry

; Acts on a character, in a mode with text.
; In:      C = its code
; Out:     carry set if it is refused
; Changes: A, BC, DE, HL, flags
        section bank2
obey_character:
        mov     a, c
        cpi     RUB_OUT
        jz      rub_out_character
        cpi     CR
        jz      .return
        cpi     FORM_FEED
        jz      .form_feed
        lhld    CURSOR
        lda     LNEND
        cmp     l
        jnz     .store
        lxi     h, LCONT
        mov     a, m
        cpi     CONTINUATION_LIMIT
        stc
        rz
        inr     m
        push    b
        call    next_row
        push    h
        xra     a
        call    find_column
        mvi     m, CONTINUATION_MARK
        pop     h
        mvi     a, CONTINUATION_COLUMN
        call    enter_row
        pop     b
.store: call    lift_cursor
        mov     m, c
        dcx     h
        dcx     h
        jmp     place_cursor

.return:
        call    next_row
        jmp     begin_line

.form_feed:
        call    lift_cursor
        jmp     clear_text

; Rubs out the character before the cursor.
; Out:     carry set if there is none
; Changes: A, BC, DE, HL, flags
        section bank2
rub_out_character:
        call    column_of_cursor
        mov     b, a
        sui     1
        rc
        call    lift_cursor
        inx     h
        inx     h
        mvi     m, ' '
        mov     a, b
        cpi     CONTINUATION_COLUMN + 1
        jnz     place_cursor
        lda     LCONT
        sui     1
        jc      place_cursor
        sta     LCONT
        lxi     d, 2 * CONTINUATION_COLUMN
        dad     d
        mvi     m, ' '
        lxi     d, COLUMN_0_OFFSET + ROW_BYTES
        dad     d
        mvi     a, TEXT_COLUMNS
        jmp     enter_row

; Lifts the cursor and finds the row below it, scrolling if there is none.
; Out:     HL = that row
; Changes: A, BC, DE, flags
        section bank2
next_row:
        call    lift_cursor
        lhld    CHE
        xchg
        lhld    LNSTR
        lxi     b, -ROW_BYTES
        dad     b
        mov     a, e
        sub     l
        mov     a, d
        sbb     h
        rc
        lxi     h, ROW_BYTES
        dad     d
        push    h
        call    scroll_characters
        pop     h
        push    h
        call    blank_rows
        pop     h
        ret

; Copies the characters of each row to the row above. Control and colour bytes stay.
; In:      HL = the bottom row
; Changes: A, BC, DE, HL, flags
        section bank2
scroll_characters:
        push    h
        lxi     d, (TEXT_ROWS - 1) * ROW_BYTES
        dad     d
        xchg
        lhld    CHS
        call    COMP
        pop     d
        jz      scroll_whole_screen

        ; A split mode, or a window that a program has made by moving CHS or CHE.
.row:   call    COMP
        rz
        rc
        push    d
        lxi     d, -COLUMN_0_OFFSET
        dad     d
        xchg
        lxi     h, -ROW_BYTES
        dad     d
        mvi     c, TEXT_COLUMNS
.character:
        mov     a, m
        stax    d
        dcx     h
        dcx     h
        dcx     d
        dcx     d
        dcr     c
        jnz     .character
        lxi     d, COLUMN_0_OFFSET + 2 * TEXT_COLUMNS
        dad     d
        pop     d
        jmp     .row

; The same for all 24 rows, in little over half the time: one pointer climbs each column, leaving
; in each cell the character that it picked up from the cell below.
; In:      DE = the bottom row
; Changes: A, BC, DE, HL, flags
        section bank2
scroll_whole_screen:
        lxi     h, -COLUMN_0_OFFSET
        dad     d
        lxi     d, ROW_BYTES
        mvi     c, TEXT_COLUMNS
.column:
        push    h
        mov     a, m
        dad     d
        rept    (TEXT_ROWS - 2) / 2
        mov     b, m
        mov     m, a
        dad     d
        mov     a, m
        mov     m, b
        dad     d
        endm
        mov     m, a
        pop     h
        dcx     h
        dcx     h
        dcr     c
        jnz     .column
        ret

; Function 15: reads the logical line that the cursor is in.
; In:      C = a position in it
; Out:     A = the character there, or a carriage return from the cursor on
        section bank2
driver_read_line:
        push    psw
        push    d
        push    h
        lhld    LNSTR
        lxi     d, ROW_BYTES
        lda     LCONT
        ora     a
        jz      .first_row
.up:    dad     d
        dcr     a
        jnz     .up
.first_row:
        mov     a, c
        lxi     d, -ROW_BYTES
.down:  cpi     TEXT_COLUMNS
        jc      .in_row
        sui     TEXT_COLUMNS - CONTINUATION_COLUMN
        dad     d
        jmp     .down
.in_row:
        call    find_column
        xchg
        lhld    CURSOR
        mov     a, l
        sub     e
        mov     a, h
        sbb     d
        ldax    d
        jc      .read
        mvi     a, CR
.read:  pop     h
        pop     d
        xthl                            ; Give it back in A, with the caller's flags.
        mov     h, a
        xthl
        pop     psw
        ret
