; What each key does in the editor (screen.md section 8).
;
; A key's routine returns carry set if it refuses, having changed nothing. Otherwise it leaves the
; screen right. All of them change A, BC, DE, HL and the flags.

LAST_WINDOW_COLUMN      equ     LAST_COLUMN + 1 - TEXT_COLUMNS
CURSOR_KEYS             equ     8

; Function 2D: gives the editor a key.
; In:      A = its code
; Out:     carry set if it is obeyed
        section bank2
driver_editor_key:
        save_registers
        call    .obey
        cmc
        jmp     exit_with_carry

.obey:  mov     b, a
        cpi     RUB_OUT
        jz      delete_byte
        sui     KEY_UP
        cpi     CURSOR_KEYS
        jnc     insert_byte
        add     a
        lxi     h, .routines
        call    DADA
        call    load_hl
        push    h
        lhld    window_column           ; And edited_column, for the keys that move sideways.
        ret

.routines:
        dw      cursor_up, cursor_down, cursor_left, cursor_right
        dw      window_up, window_down, window_left, window_right

        section bank2
cursor_up:
        call    edited_line_back
        rc
        lxi     h, edited_row
        dcr     m
        jp      move_editor_cursor
        ; Falls through: the window follows, which brings the row back to 0.
window_up:
        lhld    window_line
        call    line_before
        rc
        shld    window_line
        lxi     h, edited_row
        inr     m
        mov     a, m
        cpi     TEXT_ROWS
        jnz     show_window
        dcr     m
        call    edited_line_back
        jmp     show_window

; Out:     carry set if the cursor is on the first line
        section bank2
edited_line_back:
        lhld    edited_line
        call    line_before
        shld    edited_line
        ret

        section bank2
cursor_down:
        call    edited_line_on
        rc
        jnz     move_editor_cursor
        ; Falls through: the window follows, which brings the row back to the last.
window_down:
        lhld    window_line
        call    line_after
        rc
        shld    window_line
        lxi     h, edited_row
        dcr     m
        cm      edited_line_on
        jmp     show_window

; Takes the cursor to the next line and row.
; Out:     carry set if it is on the last line; else zero set if it has left the window
        section bank2
edited_line_on:
        lhld    edited_line
        call    line_after
        rc
        shld    edited_line
        lxi     h, edited_row
        inr     m
        mvi     a, TEXT_ROWS
        xra     m
        ret

; In:      L = window_column, H = edited_column, for this and the next three
        section bank2
cursor_left:
        mov     a, h
        sui     1
        rc
        jmp     go_to_column

        section bank2
cursor_right:
        mov     a, h
        adi     1
        rc
        ; Falls through.

; Moves the cursor along its line, and the window just far enough to hold it.
; In:      A = the column, L = window_column
go_to_column:
        mov     h, a
        sub     l
        jc      .left_edge
        cpi     TEXT_COLUMNS
        jnc     .right_edge
        shld    window_column
        jmp     move_editor_cursor
.right_edge:
        sui     TEXT_COLUMNS - 1
.left_edge:
        add     l
        mov     l, a
        ; Falls through.
set_columns:
        shld    window_column
        jmp     show_window

        section bank2
move_editor_cursor:
        call    lift_cursor
        jmp     show_editor_cursor

        section bank2
window_left:
        mov     a, l
        sui     1
        rc
        mov     l, a
        adi     TEXT_COLUMNS
        cmp     h
        jnz     set_columns
        dcr     h
        jmp     set_columns

        section bank2
window_right:
        mvi     a, LAST_WINDOW_COLUMN - 1
        cmp     l
        rc
        mov     a, l
        inr     l
        cmp     h
        jnz     set_columns
        inr     h
        jmp     set_columns

; Finds the byte under the cursor, passing over hidden ones.
; Out:     HL = its address, A = the byte, C = edited_column; or carry set in the void
; Changes: E, flags
        section bank2
find_edited_byte:
        lda     edited_column
        mov     e, a
        mvi     c, 0
        lhld    edited_line
        dcx     h
.next:  inx     h
        mov     a, m
        cpi     HIDDEN_BYTE
        jnc     .next
        mov     a, e
        cmp     c
        mov     a, m
        rz
        rc
        cpi     1
        rc
        cpi     CR
        stc
        rz
        call    column_after
        mov     c, a
        jmp     .next

        section bank2
delete_byte:
        call    find_edited_byte
        rc
        cpi     1                       ; The final 00 stays.
        rc
        push    psw
        mov     b, h
        mov     c, l
        xchg
        inx     d
        lhld    EBUFN
        dcx     h
        shld    EBUFN
        inx     h
        call    MOVE
        pop     psw
        cpi     CR
        jz      show_window
        jmp     show_edited_row

; In:      B = the byte. A 00 is refused, since it would cut the text short.
        section bank2
insert_byte:
        lhld    EBUFS
        xchg
        lhld    EBUFN
        call    COMP
        cmc
        rc
        mov     a, b
        cpi     1
        rc
        call    find_edited_byte
        rc
        mov     a, b
        cpi     CR
        jz      .make_room
        mvi     a, LAST_COLUMN - 1
        cmp     c
        rc
.make_room:
        push    b
        push    h
        mov     b, h
        mov     c, l
        inx     b
        xchg
        lhld    EBUFN
        inx     h
        shld    EBUFN
        dcx     h
        call    MOVE
        pop     h
        pop     b
        mov     a, b
        mov     m, a
        cpi     CR
        jz      .new_line
        cpi     HIDDEN_BYTE
        rnc
        call    column_after
        push    psw
        call    show_edited_row
        pop     psw
        lhld    window_column
        jmp     go_to_column

.new_line:
        lxi     h, 0
        shld    window_column           ; And edited_column.
        call    edited_line_on
        jz      window_down
        jmp     show_window
