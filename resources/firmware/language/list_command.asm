; The LIST statements, and the choice of lines that they share with EDIT (basic-encoding.md section 7).
; Each is called with BC at its operands, and returns with BC past them.

        section bank0
statement_list_all:
        mvi     a, TEXT_MODE
        call    select_mode
        mvi     a, FORM_FEED
        screen_call SCREEN_PRINT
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
        lxi     h, 0
        push    h
        jmp     find_range

        section bank0
range_line:
        call    range_operand
        push    h
        jmp     find_range

        section bank0
range_between:
        call    range_operand
        push    h
        call    range_operand
        ; Falls through.

; In:      the first number on the stack; HL = the last, or 0 for no limit
find_range:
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

; Out:     HL = the word at BC, which is high byte first; BC past it; A = its low byte
        section fixed
range_operand:
        ldax    b
        inx     b
        mov     h, a
        ldax    b
        inx     b
        mov     l, a
        ret
