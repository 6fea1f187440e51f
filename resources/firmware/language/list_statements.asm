; Listing lines and statements, by following their syntax (basic-encoding.md sections 3 and 7).
; These routines may change every register, and leave BC past the code that they list.

STATEMENT_COLUMN        equ     6

; Prints a line and a carriage return with OUTC.
; In:      HL = its length byte
; Out:     HL is past the line
; Changes: A, DE, flags
        section bank0
list_line:
        far     list_one_line
        ret

        section bank3
list_one_line:
        push    b
        push    h
        mov     b, h
        mov     c, l
        inx     b
        call    list_line_number
        call    cursor_column
        sui     STATEMENT_COLUMN
        mov     e, a
.pad:   call    print_space
        inr     e
        jm      .pad
.statement:
        call    list_statement
        ldax    b
        ora     a                       ; A length byte is below #80, and a token is not.
        mvi     a, ':'
        cm      OUTC
        jm      .statement
        pop     h
        pop     b
        call    DADM
        jmp     CRLF

        section bank3
list_if_body:
        inx     b
        call    print_space
        ; Falls through.
list_statement:
        ldax    b
        inx     b
        sui     TOKEN_IMP               ; IMP is not listed, and EDIT, which follows it, as LIST.
        rz
        cpi     TOKEN_EDIT_RANGE - TOKEN_IMP + 1
        jnc     .place
        sui     TOKEN_EDIT_ALL - TOKEN_LIST_ALL
.place: cma                             ; To the entry's place in the table.
        adi     TOKEN_LAST - TOKEN_IMP + 1
        cpi     TOKEN_LAST - TOKEN_FIRST + 1
        rnc                             ; It is no token.
        mvi     d, -1
        mov     e, a
.keyword:                               ; Go back to the entry that has the keyword, counting in D.
        push    d
        lxi     h, statement_syntax
        call    find_entry
        pop     d
        inr     d
        dcr     e
        mov     a, m
        cpi     A_VARIABLE + 1          ; Only an assignment begins with that step.
        jnc     .keyword
        call    list_word
        ; Falls through.

; Lists what the rest of an entry describes.
; In:      HL = its syntax, D = how many forks to take, E = the byte of syntax before: 'A' or
;          more if that was a word or a step, which a blank must follow
;
; The handler of an operand is called. That of a control step is jumped to, with HL = the step and
; with DE: it goes on at list_next_step, or returns to end the entry.
list_syntax:
        call    list_spaced_word
        ani     not LAST
        cpi     FIRST_SILENT_STEP
        jnc     .passed
        cpi     FIRST_FORK
        jnc     list_fork
        cpi     FIRST_CONTROL_STEP
        jnc     list_step
        mov     a, e
        cpi     'A'
        cnc     print_space
        mov     a, m
        ora     a
        jm      list_step               ; Nothing follows the last, and nesting needs the stack.
        push    h
        push    d
        call    list_step
        pop     d
        pop     h
.passed:
        mov     e, m
        ; Falls through.
list_next_step:
        mov     a, m
        inx     h
        ora     a
        jp      list_syntax
        ret

        section bank3
list_step:
        mov     a, m
        ani     not LAST
        cpi     ANY_TYPE
        jc      list_expression
        push    h
        lxi     h, .handlers - 2 * ANY_TYPE
        jmp     go_to_handler
.handlers:
        dw      list_any, list_name, list_line_number, list_text, list_mode, list_print_items
        dw      list_envelope_pairs
        dw      list_if_body, list_several, list_off, list_optional, list_optional

; Prints any word or mark at HL; list_spaced_word puts a blank before a word.
; Out:     HL = the step after it, A = that step; E = the last character printed, if any
        section bank3
list_spaced_word:
        mov     a, m
        call    blank_if_letter
        ; Falls through.
list_word:
        mov     a, m
        cpi     FIRST_STEP
        rnc
        mov     e, a
        call    OUTC
        inx     h
        jmp     list_word

        section bank3
blank_if_letter:
        call    ALPHA
        rnc
        jmp     print_space

; ---- Control steps ----

        section bank3
list_fork:
        dcr     d
        jm      list_next_step
        call    skip_entry
        jmp     list_syntax

        section bank3
list_several:
        inx     h
        ldax    b
        inx     b
        mov     d, a
.item:  push    h
        push    d
        call    list_syntax
        pop     d
        pop     h
        dcr     d
        rz
        mvi     a, ','
        mov     e, a
        call    OUTC
        jmp     .item

        section bank3
list_off:
        call    next_is_absent
        jnz     list_next_step
        lxi     h, off_word
        jmp     list_word_between_blanks

        section bank3
list_optional:
        call    next_is_absent
        rz
        jmp     list_next_step

; ---- Operands that are no expressions ----

        section bank3
list_text:
        mov     h, b
        mov     l, c
        call    PSTR
        mov     b, h
        mov     c, l
        ret

        section bank3
list_mode:
        ldax    b
        inx     b
        inr     a
        jz      .digit                  ; MODE 0, which has no A.
        inr     a
.digit: adi     '0' * 2                 ; Halving gives the digit, and carry for the A.
        rar
        call    OUTC
        mvi     a, 'A'
        cc      OUTC
        ret

        section bank3
list_print_items:
        ldax    b
        inx     b
.item:  dcr     a
        rm
        push    psw
        call    list_any
        ldax    b
        inx     b
        ora     a
        cp      OUTC                    ; The separator, unless it is ABSENT.
        pop     psw
        jmp     .item

        section bank3
list_envelope_pairs:
        ldax    b
        inx     b
.pair:  push    psw
        call    next_is_absent
        cnz     list_expression
        pop     psw
        dcr     a
        rm
        push    psw
        lxi     h, pair_syntax
        call    list_syntax
        pop     psw
        jmp     .pair
