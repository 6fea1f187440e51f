; Encoding expressions (basic-encoding.md sections 4 and 5).
;
; The code is prefix, but is made from left to right: an operator is put in front of its operands
; when they are complete. So an operand is known by D = its type and E = the place where its code
; begins (a low byte, as B is). All these routines change DE and HL.

        section ram
literal_context:
        ds      1                       ; TYPE_INT while an integer is wanted, else TYPE_FPT.

        section ram
next_operator:
        ds      2                       ; Kept here while the operator before it is dealt with.

; In:      HL = a step that names a type
; Out:     D = that type
        section bank3
type_of_step:
        mov     a, m
        add     a
        add     a
        add     a
        add     a
        ani     TYPE_MASK
        mov     d, a
        ret

; Encodes a type byte and an expression.
        section bank3
encode_any:
        call    emit_count
        push    h
        xra     a
        sta     literal_context
        call    encode_expression
        pop     h
        mov     m, d
        mov     a, d
        cpi     TYPE_CONDITION
        rnz
        jmp     error_type_mismatch

; Encodes an expression as the type that the step at HL names (encode_wanted), or as type D.
; Out:     D = that type
        section bank3
encode_wanted:
        call    type_of_step
        ; Falls through.
encode_typed:
        mov     a, d
        cpi     TYPE_STR
        jnc     .encode
        sta     literal_context
.encode:
        push    psw
        call    encode_expression
        pop     psw
        ; Falls through.

; Converts an operand, if it is one type of number and the other is wanted.
; In:      DE = the operand, A = the type wanted
; Out:     DE = the operand
convert_operand:
        cmp     d
        rz
        mov     l, d
        mov     d, a
        ora     l
        cpi     TYPE_INT
        jnz     error_type_mismatch
        mov     a, l
        add     a
        ori     OPERATOR_FPT + OP_CONVERT
        jmp     insert_code

; Out:     DE = the expression, as an operand; C at the next item
        section bank3
encode_expression:
        lxi     h, unary_operators
        call    find_word
        mvi     h, 1
        jnc     encode_operation
        mov     l, b
        push    h
        push    psw
        call    encode_operand
        call    check_no_string
        pop     psw
        pop     h
        push    h
        mov     e, l
        add     d
        add     d
        cpi     OPERATOR_FPT + OP_INOT
        jz      error_type_mismatch
        call    insert_code
        jmp     encode_operators

; Encodes an operand, and the operations that follow while they rank high enough.
; In:      H = the lowest rank to take
; Out:     DE = the result, as an operand; the next operator has been read: H = its rule and rank
;          (0 if there is none), L = its operation
        section bank3
encode_operation:
        mov     l, b
        push    h
        call    encode_operand
        ; Falls through.

; In:      D = the operand's type; on the stack, that rank and the operand's place
encode_operators:
        pop     h
        push    h
        mov     e, l
        push    d
        lxi     h, binary_operators
        call    find_word
        mov     h, a
        mov     l, e
        pop     d
.next:  mov     a, h
        ani     RANK_MASK
        xthl
        cmp     h
        xthl
        jnc     .tighter
        pop     psw
        ret
.tighter:
        push    d
        push    h
        mov     h, a
        inr     h
        call    encode_operation
        shld    next_operator
        pop     h
        xthl                            ; HL is the left operand, DE the right one.
        mov     a, h
        xra     d
        ani     TYPE_STR                ; Is just one of them a number?
        jnz     error_type_mismatch
        xthl
        mov     a, h
        xthl
        cpi     RULE_FORCED
        jnc     .convert
        ana     h
        ana     d
        cpi     TYPE_CONDITION
        jz      error_type_mismatch
.convert:
        ani     TYPE_MASK
        push    h
        call    convert_operand
        mov     a, d
        pop     d
        call    convert_operand
        pop     h
        mov     a, d
        add     a
        add     l
        ori     OPERATOR_FPT
        call    insert_code
        mov     a, m
        ani     OP_GREATER_EQUAL        ; This bit is set from the comparisons up.
        lhld    next_operator
        jz      .next
        mvi     d, TYPE_CONDITION
        jmp     .next

; Out:     D = the operand's type
        section bank3
encode_operand:
        call    skip_blanks
        call    ALPHA
        jc      encode_name
        inr     c
        cpi     '('
        jz      encode_parentheses
        cpi     '"'
        jz      encode_string
        cpi     '#'
        jnz     encode_decimal
        call    XHCB
        jnc     error_syntax
        lxi     d, (TYPE_INT shl 8) + CODE_HEX
        ; Falls through.

; Makes a literal of MACC.
; In:      E = its code
; Changes: E, HL
emit_number:
        mov     a, e
        call    emit
        lxi     h, FPAC
        mvi     e, SIZE_OF_NUMBER
.byte:  mov     a, m
        inx     h
        call    emit
        dcr     e
        jnz     .byte
        ret

        section bank3
encode_parentheses:
        call    encode_expression
        call    expect_close
        mvi     a, OPERATOR_FPT + OP_PARENTHESES
        jmp     insert_code

        section bank3
encode_string:
        mvi     a, CODE_STRING
        call    emit
        lxi     d, (TYPE_STR shl 8) + '"'
        call    encode_characters
        inr     c
        ret

; Encodes a decimal literal, the only operand left. If INT is wanted, that is tried first.
; In:      C = one past the index of the first character
; Out:     D = its type
        section bank3
encode_decimal:
        dcr     c
        lda     literal_context
        lxi     h, IMPTYP
        ora     m
        mov     l, c
        cnz     XICB
        jnc     .fpt
        call    EFETCH
        cpi     '.'
        jz      .fpt
        cpi     'E'
        lxi     d, (TYPE_INT shl 8) + CODE_INT
        jnz     emit_number
.fpt:   mov     c, l
        call    XFCB
        lxi     d, (TYPE_FPT shl 8) + CODE_FPT
        jc      emit_number
        mov     c, l
        jmp     error_syntax
