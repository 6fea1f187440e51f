; PRINT (basic-runtime.md section 5).

ZONE_WIDTH              equ     12
LAST_ZONE               equ     48

        section bank0
statement_print:
        ldax    b
        inx     b
        ora     a
        jz      CRLF
.item:
        push    psw
        call    item_text
        call    PSTR
        ldax    b
        cpi     ','
        cz      next_zone
        ldax    b
        inx     b
        mov     e, a
        pop     psw
        dcr     a
        jnz     .item
        inr     e
        rnz
        assert  ABSENT = 0FFH
        jmp     CRLF

; Evaluates the type byte and expression at BC.
; Out:     HL = its text, as a string
; Changes: A, BC, DE
        section bank0
item_text:
        ldax    b
        inx     b
        cpi     TYPE_INT
        jc      function_str
        jnz     evaluate_string
        call    evaluate
        jmp     int_to_text

; Changes: A, E
        section bank0
next_zone:
        call    cursor_column
        cpi     LAST_ZONE
        jnc     CRLF
.reduce:
        sui     ZONE_WIDTH
        jnc     .reduce
        mov     e, a
.blank:
        call    print_space
        inr     e
        jnz     .blank
        ret
