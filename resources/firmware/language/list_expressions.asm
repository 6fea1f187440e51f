; Listing expressions (basic-encoding.md sections 5 and 7).
; These routines may change every register, and leave BC past the code that they list.

; Lists an expression (list_any: after its type byte).
; What waits for the end of an operand is kept on the stack as A and the flags: carry for the binary
; operator in A, Z for a closing parenthesis, and neither at the bottom. So a level costs two bytes.
        section bank3
list_any:
        inx     b
        ; Falls through.
list_expression:
        ori     0FFH
.wait:  push    psw
.code:  ldax    b
        ora     a
        jp      .operand
        inx     b
        ani     OPERATION_MASK
        cpi     OP_PARENTHESES
        jc      .wait
        jnz     .operator
        call    print_char_inline       ; This keeps the flags.
        db      '('
        jmp     .wait
.operand:
        call    list_operand
.complete:
        pop     psw
        jc      .operator
        rnz
        call    list_close
        jmp     .complete
.operator:
        mov     e, a
        lxi     h, binary_operators
        call    find_entry
        call    list_word_between_blanks
        jmp     .code

; Prints any word at HL with a blank on each side, or a mark without.
; In:      E = no letter, if there may be nothing to print
        section bank3
list_word_between_blanks:
        call    list_spaced_word
        mov     a, e
        jmp     blank_if_letter

; In:      A = the byte at BC
        section bank3
list_operand:
        cpi     CODE_VARIABLE
        jnc     .variable
        inx     b
        cpi     CODE_STRING
        jc      list_number
        jz      list_string
        cpi     CODE_FUNCTION
        jc      list_text
        ldax    b
        inx     b
        cma
        adi     FUNCTION_COUNT
        rnc                             ; It is no function.
        mov     e, a
        lxi     h, function_syntax
        call    find_entry
        call    list_word
        cpi     GIVES_FPT + LAST
        jc      .parentheses
        ret
.variable:
        call    list_name
        mov     a, d
        ani     KIND_ARRAY
        rz
        lxi     h, subscript_syntax
.parentheses:
        mvi     a, '('
        mov     e, a
        call    OUTC
        call    list_syntax
        ; Falls through.
list_close:
        mvi     a, ')'
        jmp     OUTC

        section bank3
list_string:
        call    .quote
        call    list_text
.quote: mvi     a, '"'
        jmp     OUTC

; In:      A = the literal's code, BC = its value
        section bank3
list_number:
        push    psw
        mov     h, b
        mov     l, c
        inx     b
        inx     b
        inx     b
        inx     b
        call    load_number
        pop     psw
        cpi     CODE_INT
        jz      list_integer
        jc      .fpt
        call    store_macc
        call    print_char_inline
        db      '#'
        jmp     PHEX
.fpt:   call    fpt_to_text
        jmp     list_digits

; Prints nothing for 0, which stands for a number left out.
        section bank3
list_line_number:
        call    read_line_number
        mov     a, e
        ora     d
        rz
        xchg
        lxi     d, 0
        ; Falls through.

; In:      DEHL = the number
list_integer:
        call    int_to_text
        ; Falls through.

; In:      HL = the text of a number, whose leading blank is left out
list_digits:
        mov     e, m
        inx     h
        mov     a, m
        cpi     ' '
        cnz     OUTC
        inx     h
        mov     a, e
        dcr     a
        jmp     PSTRM

; Lists the name that a reference stands for, with a suffix if it needs one. Where a name begins
; cannot be told from its end, so the table is walked from the start.
; Out:     D = the variable's kind
        section bank3
list_name:
        call    symbol_at_bc
        xchg
        lhld    STBBGN
        skip_byte
.entry: pop     psw
        push    h
        call    skip_symbol_field
        call    skip_symbol_field
        call    COMP
        jc      .entry
        pop     h
        mov     d, m
        inx     h
        mov     e, m
        mov     a, d
        ani     KIND_SIZE_MASK
        call    PSTRM
        mov     a, e
        call    implicit_type_address
        mov     a, d
        ani     TYPE_MASK
        cmp     m
        rz
        cpi     TYPE_INT
        mvi     a, '!'
        jc      OUTC
        mvi     a, '%'
        jz      OUTC
        dcr     a                       ; To $.
        jmp     OUTC
