; The LIST statements, and the choice of lines that they share with EDIT (basic-encoding.md section 7).
; Each is called with BC at its operands, and returns with BC past them.

        section bank0
statement_list_all:
        mvi     a, TEXT_MODE
        call    select_mode
        call    clear_screen
        call    range_all
        jmp     list_lines

        section bank0
statement_list_line:
        call    range_line
        jmp     list_lines

        section bank0
statement_list_range:
        call    range_between
        ; Falls through.

; In:      DE = the first line, HL = past the last
list_lines:
        xchg
.line:  call    COMP
        rnc
        push    d
        call    list_line
        pop     d
        call    FGETC
        rc                              ; BREAK is acted on after the statement.
        cnz     WSPACE
        jnc     .line
        ret

; Finds the lines that no number, one number or two numbers at BC choose.
; Out:     DE = the first line's length byte, HL = past the last line, BC past the numbers
; Changes: A, flags
        section bank0
range_all:
        xra     a
        mov     d, a
        mov     e, a
        jmp     find_range

        section bank0
range_between:
        db      ori                     ; Gives NZ, with the next instruction as its operand.
range_line:
        xra     a
        call    read_line_number
        ; Falls through.

; In:      DE = the first number; NZ if a second one follows. As the last, 0 means no limit.
find_range:
        push    d
        cnz     read_line_number
        xchg
        mov     a, h
        ora     l
        jnz     .find
        dcx     h
.find:  call    FINDL
        cc      DADM
        xthl
        call    FINDL
        xchg
        pop     h
        call    COMP
        rnc
        jmp     error_out_of_range
