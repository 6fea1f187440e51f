; Finding and assigning variables (basic-runtime.md section 3, basic-encoding.md section 1).

; Reads the reference at BC.
; Out:     HL = the address of the symbol's value, A = its kind + size, BC past the reference
; Changes: DE
        section fixed
symbol_at_bc:
        read_reference
        ret

; Finds the variable at BC, which may be an array's element.
; Out:     HL = the address of its value, A = its symbol's kind + size, BC past the variable
; Changes: DE
        section bank0
locate_variable:
        read_reference
        cpi     KIND_ARRAY
        rc
        jmp     locate_element

        section bank0
statement_let:
        read_reference
        cpi     TYPE_STR
        jnc     assign_string_or_element
        ; Falls through.

; Evaluates the number at BC, and stores it at HL.
; Changes: A, BC, DE, HL
assign_number:
        push    h
        call    evaluate
        xthl
        di                                      ; An interrupt may end in STACK OVERFLOW.
        mov     m, d
        inx     h
        mov     m, e
        inx     h
        pop     d
        mov     m, d
        inx     h
        mov     m, e
        ei
        ret

; In:      HL = the address of a symbol's value, A = its kind + size, BC past its reference
        section bank0
assign_string_or_element:
        cpi     KIND_ARRAY
        cnc     locate_element
        ani     TYPE_STR
        jz      assign_number
        push    h
        call    string_operand
        pop     d
        jc      adopt_string
        ; Falls through.

; Assigns a copy of a string.
; In:      HL = the string, DE = the address of the variable's pointer
; Changes: A, DE, HL
assign_string:
        push    d
        mov     a, m
        call    allocate_string
        call    copy_characters
        pop     d
        ; Falls through.

; As assign_string, but the variable takes over new_string.
adopt_new_string:
        lhld    new_string
        ; Falls through.

; As assign_string, but the variable takes over the heap block at HL.
adopt_string:
        xchg
        call    exchange_pointer
        jmp     free_if_in_heap

; In:      HL = the address of a pointer, DE = its new value
; Out:     DE = its old value
; Changes: A, HL
        section bank0
exchange_pointer:
        di                                      ; An interrupt may end in STACK OVERFLOW.
        mov     a, m
        mov     m, e
        mov     e, a
        inx     h
        mov     a, m
        mov     m, d
        mov     d, a
        ei
        ret

; In:      HL = an entry of the symbol table, or its final 00
; Out:     Z at the end; else HL = the address of the entry's value, A = its kind + size
        section fixed
next_symbol:
        mov     a, m
        ani     KIND_SIZE_MASK
        rz
        inx     h
        call    DADA
        mov     a, m
        inx     h
        ret

        section bank0
function_varptr:
        call    locate_variable
        jmp     return_word
