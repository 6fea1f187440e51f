; The text cursor: its place, its shape and its flashing (screen.md section 3, "The cursor").
; Whoever changes the text lifts the cursor first, and places it again afterwards.

        section mode_ram
cursor_lifted:  ds      1               ; Not 0 keeps the clock interrupt from flashing it.

; Takes the cursor off the screen, giving its cell back what CURSV holds.
; Out:     HL = CURSOR; zero set if there is none
; Changes: A, DE, flags
        section bank2
lift_cursor:
        lhld    CURSV
        xchg
        lhld    CURSOR
        mov     a, h
        sta     cursor_lifted
        ora     a
        rz
        mov     m, d
        push    h
        dcx     h
        dcx     h
        dcx     h
        mov     m, e
        pop     h
        ret

; Makes all the text blank, and places the lifted cursor at the top left.
; Changes: A, BC, DE, HL, flags
        section bank2
clear_text:
        lhld    CHS
        call    blank_rows
        lhld    CHS
        ; Falls through.

; Places the lifted cursor at the start of a row, and of a logical line.
; In:      HL = the row
begin_line:
        xra     a
        sta     LCONT
        ; Falls through.

; Places the lifted cursor in a row.
; In:      HL = the row, A = the column
; Changes: A, DE, HL, flags
enter_row:
        shld    LNSTR
        call    find_column
        lda     LNSTR
        sui     COLUMN_0_OFFSET + 2 * TEXT_COLUMNS
        sta     LNEND
        ; Falls through.

; Places the lifted cursor on a character of its row, and shows it.
; In:      HL = the character
; Changes: A, DE, HL, flags
place_cursor:
        shld    CURSOR
        mov     d, m
        dcx     h
        dcx     h
        dcx     h
        mov     e, m
        xchg
        shld    CURSV
        lhld    CURSOR
        call    flash_cell
        xra     a
        sta     cursor_lifted
        ret

; In:      HL = a row, A = a column
; Out:     HL = its character
; Changes: A, DE, flags
        section bank2
find_column:
        add     a
        adi     COLUMN_0_OFFSET - 1
        cma
        mov     e, a
        mvi     d, 0FFH
        dad     d
        ret

; Out:     A = the cursor's column, in a mode with text
; Changes: flags
        section bank2
column_of_cursor:
        lda     LNSTR
        push    h
        lxi     h, CURSOR
        sub     m
        pop     h
        sui     COLUMN_0_OFFSET
        rrc
        ret

; Function 12: flashes the cursor once.
        section bank2
driver_flash:
        push    psw
        push    h
        lhld    CURSOR
        lda     cursor_lifted
        ora     a
        jnz     .done
        ora     h
        cnz     flash_cell
.done:  pop     h
        pop     psw
        ret

; In:      HL = CURSOR
; Changes: A, HL, flags
        section bank2
flash_cell:
        lda     CURTY
        ora     a
        lda     CURIN
        jz      .colour
        cmp     m
        jnz     .store
        lda     CURSV + 1
.store: mov     m, a
        ret
.colour:
        dcx     h
        dcx     h
        dcx     h
        xra     m
        mov     m, a
        ret

; Function 0F: sets the cursor's shape.
; In:      HL = the new CURTY and CURIN
        section bank2
driver_cursor_shape:
        save_registers
        push    h
        call    lift_cursor
        xthl
        lxi     d, CURTY
        call    copy_word
        pop     h
        cnz     place_cursor
        jmp     pop_all_return

; Function 09: CURSOR.
; In:      L = the column, H = the row, counted from the bottom
; Out:     carry set and A = 1 if that is off the screen
        section bank2
driver_set_cursor:
        save_registers
        mov     b, h
        mov     c, l
        mov     a, l
        cpi     TEXT_COLUMNS
        jnc     exit_off_screen
        lda     SMODE
        rrc
        jnc     exit_off_screen
        lhld    CHS
        call    row_number
        cmp     b
        jc      exit_off_screen
        call    lift_cursor
        xra     a
        sta     LCONT
        mov     a, b
        inr     a
        mvi     e, ROW_BYTES
        call    multiply_bytes
        xchg
        lhld    CHE
        dad     d
        mov     a, c
        call    enter_row
        jmp     exit_carry_clear

; Function 0C: asks for the cursor.
; Out:     L = its column, H = its row, E = the last column, D = the top row; all 0 if unsplit
        section bank2
driver_get_cursor:
        push    psw
        lxi     h, 0
        mov     d, h
        mov     e, l
        lda     SMODE
        rrc
        jnc     .done
        lda     CURSOR + 1              ; A change of mode may have been cut short.
        ora     a
        jz      .done
        lhld    CHS
        call    row_number
        mov     d, a
        mvi     e, TEXT_COLUMNS - 1
        lhld    LNSTR
        call    row_number
        mov     h, a
        call    column_of_cursor
        mov     l, a
.done:  pop     psw
        ret

; In:      HL = a text row
; Out:     A = how many rows lie below it (up to 42)
; Changes: HL, flags
        section bank2
row_number:
        push    d
        xchg
        lhld    CHE
        xchg
        call    SUBDE
        lxi     d, -ROW_BYTES
        dad     d
        pop     d
        dad     h                       ; Dividing by 128 instead is right, or 1 too many.
        mov     a, h
        cpi     128 / (ROW_BYTES - 128) + 1
        aci     -1
        ret
