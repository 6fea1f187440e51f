; The editor's window on the text (screen.md section 8, "The buffer and the window").

HIDDEN_BYTE             equ     80H     ; From here up, bytes take no column.
LAST_COLUMN             equ     255

        section screen_ram
window_line:    ds      2               ; The start, in the buffer, of the window's top line,
        section screen_ram
edited_line:    ds      2               ; and of the cursor's.
        section screen_ram
window_column:  ds      1               ; The text column at the window's left edge,
edited_column:  ds      1               ; and the cursor's.
        section screen_ram
edited_row:     ds      1               ; The cursor's row, counted from the top.

; Function 2A: starts the editor on the text at EBUFR.
        section bank2
driver_start_editor:
        save_registers
        mvi     a, TEXT_MODE
        call    change_mode
        jc      exit_carry_set
        call    lift_cursor
        call    clear_text
        lhld    EBUFR
        shld    window_line
        shld    edited_line
        lxi     h, 0
        shld    window_column           ; And edited_column.
        xra     a
        sta     edited_row
        call    show_window
        jmp     exit_carry_clear

; Draws all the rows, and the cursor.
; Out:     carry clear
; Changes: A, BC, DE, HL, flags
        section bank2
show_window:
        call    lift_cursor
        lhld    window_line
        xchg
        lhld    SCTOP
        mvi     b, TEXT_ROWS
.row:   push    b
        push    h
        call    draw_row
        xchg
        call    line_after
        xchg
        pop     h
        lxi     b, -ROW_BYTES
        dad     b
        pop     b
        dcr     b
        jnz     .row
        jmp     show_editor_cursor

; Draws the cursor's row, and the cursor.
; Out:     carry clear
; Changes: A, BC, DE, HL, flags
        section bank2
show_edited_row:
        call    lift_cursor
        call    find_edited_row
        xchg
        lhld    edited_line
        xchg
        call    draw_row
        ; Falls through.

; The same for the cursor alone, once it is lifted.
show_editor_cursor:
        lhld    window_column
        mov     a, h
        sub     l
        push    psw
        call    find_edited_row
        pop     psw
        jmp     enter_row

; Out:     HL = the cursor's row on the screen
; Changes: A, DE, flags
        section bank2
find_edited_row:
        lda     edited_row
        mvi     e, ROW_BYTES
        call    multiply_bytes
        xchg
        lhld    SCTOP
        jmp     SUBDE

; Draws the part of a line that is in the window.
; In:      DE = the line, HL = the row
; Out:     DE = a byte of that line, at most its closing one
; Changes: A, BC, HL, flags
        section bank2
draw_row:
        lxi     b, -COLUMN_0_OFFSET
        dad     b
        lda     window_column
        adi     TEXT_COLUMNS
        mov     b, a                    ; B = the columns up to the window's right edge (0 for 256),
        mvi     c, 0                    ; C = the column.
        dcx     d
.byte:  inx     d
        ldax    d
        ora     a
        jm      .byte
        cpi     CR + 1
        jc      .control
        call    .put
        jnz     .byte
        ret

.control:
        ora     a
        jz      .closing
        cpi     CR
        jz      .closing
        call    column_after
        push    psw
        ldax    d
.widen: call    .put
        jz      .full
        pop     psw
        cmp     c
        jz      .byte
        push    psw
        mvi     a, ' '
        jmp     .widen
.full:  pop     psw
        ret

.closing:
        call    .put
        rz
        mov     a, b
        cpi     TEXT_COLUMNS
        jc      .pad
        mvi     b, TEXT_COLUMNS
.pad:   mvi     m, ' '
        dcx     h
        dcx     h
        dcr     b
        jnz     .pad
        ret

; Puts A in the next column; zero set if the row is then full. What lies left of the window all
; goes to its first cell, and is overwritten.
.put:   mov     m, a
        inr     c
        dcr     b
        rz
        mvi     a, TEXT_COLUMNS - 1
        cmp     b
        rc
        dcx     h
        dcx     h
        ora     a
        ret

; In:      A = a byte that is not hidden, C = its column
; Out:     A = the next byte's column
; Changes: flags
        section bank2
column_after:
        cpi     TAB_CHARACTER
        jnz     .one_column
        push    h
        lhld    TABTP
.stop:  mov     a, m
        inx     h
        ora     a
        jz      .found
        cmp     c
        jc      .stop
        jz      .stop
.found: pop     h
        rnz
.one_column:
        mov     a, c
        inr     a
        ret

; Finds the next line.
; In:      HL = any byte of a line
; Out:     HL = the start of the next; or carry set, and HL at the text's final 00
; Changes: A, flags
        section fixed
line_after:
        mov     a, m
        cpi     1
        rc
        inx     h
        cpi     CR
        jnz     line_after
        ret

; Finds the line before.
; In:      HL = the start of a line
; Out:     HL = the start of the one before; or carry set if there is none
; Changes: A, DE, flags
        section bank2
line_before:
        xchg
        lhld    EBUFR
        xchg
        call    COMP
        stc
        rz
        dcx     h
.back:  call    COMP
        rz
        dcx     h
        mov     a, m
        cpi     CR
        jnz     .back
        inx     h
        ret
