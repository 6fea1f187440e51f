; INPUT, READ and RESTORE (basic-runtime.md section 5).
;
; Both statements read items through EFETCH: INPUT from the screen, READ from a DATA text. While
; INPUT reads, error_trap is set, and that tells them apart.

NO_TEXT_LEFT            equ     0FFH            ; In DATAC and input_position.
LONGEST_INPUT_STRING    equ     125
CONTINUATION_COLUMNS    equ     53
DATA_TEXT_OFFSET        equ     3               ; From a DATA line's number to its text.

; RESTORE.
; Out:     HL = TXTBGN
; Changes: A
        section bank0, RREST
restore_data:
        lhld    TXTBGN
        shld    DATAP
        mvi     a, NO_TEXT_LEFT
        sta     DATAC
        ret

        section bank0
statement_input_prompt:
        call    evaluate_string
        call    PSTR
        ; Falls through.

statement_input:
        call    reset_keys
        lxi     h, 2
        dad     sp
        shld    error_trap_stack
        call    ask_for_line
        call    read_items
        lxi     h, 0
        shld    error_trap
        inr     e
        rz
        call    CRLF
        mvi     a, MESSAGE_INPUT_IGNORED
        jmp     print_message

; Prints a question mark and lets the user type. BREAK abandons the statement.
; Changes: A, DE, HL
        section bank0
ask_for_line:
        mvi     a, '?'
        call    OUTC
        lxi     h, retry_input
        shld    error_trap
        ; The cursor's position in its logical line (screen.md section 7).
        lda     LCONT
        ani     3
        lxi     h, CONTINUATION_COLUMNS
        call    HLMUL
        call    cursor_column
        add     l
        sta     input_position
        push    b
        call    read_line
        pop     b
        rnc
        lhld    error_trap_stack
        sphl
        jmp     abandon_statement

; INPUT's error trap: reports error A, and runs the statement again.
        section bank0
retry_input:
        call    print_error
        call    restore_source
        mvi     a, MESSAGE_RETYPE_LINE
        call    print_message
        call    CRLF
        lhld    BRKPT
        mov     b, h
        mov     c, l
        jmp     run_statement

; Reads an item into each variable of the list at BC.
; Out:     E = the position of the next item, or NO_TEXT_LEFT
; Changes: A, BC, D, HL
        section bank0
statement_read:
read_items:
        ldax    b
        inx     b
.variable:
        push    psw
        call    item_position
        mov     a, m
        inr     a
        cz      more_text
        call    locate_variable
        push    b
        push    h
        mov     b, a
        lhld    data_text                       ; Only now, since a subscript may hold a VAL.
        call    select_string
        call    item_position
        cnz     select_typed_line
        mov     c, m
        pop     h
        call    read_item
        call    skip_blanks
        mvi     e, NO_TEXT_LEFT
        cpi     CR
        jz      .taken
        cpi     ','
        jnz     bad_item
        mov     e, c
        inr     e
.taken:
        call    item_position
        mov     m, e
        call    restore_source
        pop     b
        pop     psw
        dcr     a
        jnz     .variable
        ret

; Out:     Z and HL = DATAC for READ; NZ and HL = input_position for INPUT
; Changes: A
        section bank0
item_position:
        lda     error_trap + 1
        ora     a
        lxi     h, DATAC
        rz
        lxi     h, input_position
        ret

; Gets another typed line, or the next DATA text.
; Changes: A, DE, HL
        section bank0
more_text:
        call    item_position
        jz      .data
        call    COL0
        jmp     ask_for_line
.data:
        lhld    DATAP
        mvi     d, 0
.line:
        mov     a, m
        ora     a
        mov     e, a
        mvi     a, ERROR_OUT_OF_DATA
        jz      ERROR
        inx     h
        push    h
        inx     h
        inx     h
        mov     a, m
        pop     h
        dad     d
        cpi     TOKEN_DATA
        jnz     .line
        shld    DATAP
        call    SUBDE
        mvi     e, DATA_TEXT_OFFSET
        dad     d
        shld    data_text
        xra     a
        sta     DATAC
        ret

; Reports SYNTAX ERROR, which for READ names the DATA line.
        section bank0
bad_item:
        call    item_position
        jnz     error_syntax
        lhld    data_text
        lxi     d, -DATA_TEXT_OFFSET
        dad     d
        shld    CURRNT
        jmp     error_syntax

; Converts an item and assigns it.
; In:      HL = the variable, B = its kind + size, C = the item's position
; Out:     C = the position after it
; Changes: A, B, DE, HL
        section bank0
read_item:
        push    h
        call    skip_blanks
        mov     d, a
        mov     a, b
        ani     TYPE_MASK
        cpi     TYPE_INT
        mov     a, d
        jz      .int
        jnc     read_string_item
        call    .skip_minus
        call    XFCB
        jnc     bad_item
        call    .load
        cz      fpt_negate
        jmp     .store
.int:
        cpi     '#'
        jnz     .decimal
        mov     b, a
        inr     c
        call    XHCB
        jmp     .converted
.decimal:
        call    .skip_minus
        call    XICB
.converted:
        jnc     bad_item
        call    .load
        cz      int_negate
.store:
        xthl
        push    b
        mov     b, h
        mov     c, l
        pop     h
        xthl
        call    store_number
        pop     b
        ret
.skip_minus:
        mov     b, a
        cpi     '-'
        rnz
        inr     c
        ret
.load:
        call    load_macc
        mov     a, b
        cpi     '-'
        ret

; The rest of read_item, for a string. It is read twice: to find its length, and to copy it.
; In:      A = its first character, at position C; the variable's address is on the stack
        section bank0
read_string_item:
        mvi     b, ','                          ; The character that ends it.
        cpi     '"'
        jnz     .start
        mov     b, a
        inr     c
.start:
        mov     e, c
.scan:
        call    EFETCH
        inr     c
        cmp     b
        jz      .ended
        cpi     CR
        jnz     .scan
        mov     a, b
        cpi     ','
        jnz     error_syntax
.ended:
        mov     a, c
        stc
        sbb     e
        cpi     LONGEST_INPUT_STRING + 1
        jnc     error_line_too_complex
        mov     c, e
        call    allocate_string
        mov     l, a
        inr     l
        jmp     .count
.copy:
        call    EFETCH
        inr     c
        inx     d
        stax    d
.count:
        dcr     l
        jnz     .copy
        mov     a, b
        cpi     ','
        jz      .assign
        inr     c                               ; The closing quote.
.assign:
        pop     d
        jmp     adopt_new_string

; Lets EFETCH read the string at HL.
; Changes: A, HL
        section bank0
select_string:
        mov     a, m
        sta     EFECT
        inx     h
        shld    EFEPT
        mvi     a, SOURCE_STRING
        skip_byte
        ; Falls through.

; Lets EFETCH read the line on the screen.
; Out:     A = 0
select_typed_line:
        xra     a
        sta     EFSW
        ret

; Ends a use of EFETCH, without forgetting an edited text that is still to be read.
; Out:     A = EFSW
        section bank0
restore_source:
        lda     waiting_text
        sta     EFSW
        ret
