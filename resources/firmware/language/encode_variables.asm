; Names: functions, variables, and their entries in the symbol table (basic-encoding.md sections 1
; and 2). All the routines that encode change DE and HL.

SIZE_OF_POINTER         equ     2
SIZE_OF_NUMBER          equ     4

; A name is put together here as it stands in the symbol table: its kind and length, then itself.
name_buffer             equ     DECBUF

; What LOAD needs to know of the direct command's references: the greatest, and the low byte of the
; last one's address. Both are 0 if there is none.
        section ram
highest_reference:
        ds      2
        section ram
last_reference:
        ds      1

; Encodes the function or variable whose name begins at C.
; Out:     D = its type
        section bank3
encode_name:
        push    b
        call    find_function
        jnc     .variable
        inx     sp                      ; Drops the index, and keeps A.
        inx     sp
        call    test_suffix
        jz      error_syntax
        mvi     a, CODE_FUNCTION
        call    emit
        mvi     a, FUNCTION_COUNT - 1
        sub     e
        call    emit
        mov     a, m
        cpi     GIVES_FPT + LAST
        jnc     type_of_step            ; It has no arguments.
        mvi     a, '('
        call    expect_mark
        jmp     encode_to_close
.variable:
        pop     b
        call    emit_word
        call    check_no_keyword
        jmp     encode_reference

; Steps over a function's name, unless that is only the beginning of a longer one.
; Out:     carry if it is one, with E and HL as from find_word, and A = the character behind it,
;          or 0 if it ends in $; else C is anywhere
        section bank3
find_function:
        lxi     h, function_syntax
        call    find_word
        rnc
        dcx     h
        mov     a, m
        inx     h
        sui     '$'
        cnz     EFETCH
        call    ALNUM
        cmc
        ret

; Leaves room for a reference, and checks that the next item can be a variable's name.
        section bank3
check_name:
        call    skip_blanks
        call    emit_word
        call    expect_letter
        push    b
        call    find_function
        jnc     .no_function
        ora     a
        jnz     error_syntax
.no_function:
        pop     b
        ; Falls through.

; The last of those checks, for a name at C that is no function's.
check_no_keyword:
        call    find_keyword
        rnc
        jmp     error_syntax

; Encodes the name of a whole array.
        section bank3
encode_array:
        call    check_name
        push    b
        call    read_name
        mov     a, d
        jmp     refer_to_array

; Encodes a variable, with any subscripts.
; Out:     D = its type, E = its kind and size
        section bank3
encode_variable:
        call    check_name
        ; Falls through.
encode_reference:
        push    b
        call    read_name
        call    EFETCH
        cpi     '('
        jnz     refer_to_symbol
        inr     c
        lxi     h, subscript_syntax
        call    encode_to_close
        pop     h                       ; The subscripts have used name_buffer: read the name again.
        push    h
        push    b
        mov     c, l
        call    read_name
        pop     b
        mov     a, d
        ani     TYPE_MASK
        ori     SIZE_OF_POINTER
refer_to_array:
        ori     KIND_ARRAY
        mov     d, a
        ; Falls through.

; In:      DE and name_buffer as from read_name; on the stack, BC as it was before the name
refer_to_symbol:
        pop     h
        push    b
        push    d
        push    h
        mov     c, l                    ; OUT OF MEMORY is marked before the name.
        call    find_symbol
        pop     b                       ; Back to the room left for the reference.
        dcr     b
        dcr     b
        mov     a, b
        sta     last_reference
        call    emit_word
        xchg
        lhld    highest_reference
        xchg
        call    COMP
        jc      .noted
        shld    highest_reference
.noted: pop     d
        pop     b
        mov     a, d
        mov     e, a
        ani     TYPE_MASK
        mov     d, a
        ret

; Reads a name into name_buffer, and steps over its suffix.
; Out:     D = its type, plus the size that a scalar's new entry gets; E = its length
; Changes: HL
        section bank3
read_name:
        lxi     h, name_buffer
        mvi     e, 0
.next:  call    EFETCH
        call    ALNUM
        jnc     .suffix
        inr     c
        mov     d, a
        mov     a, e
        cpi     NAME_LIMIT
        jz      .next
        inr     e
        inx     h
        mov     m, d
        jmp     .next
.suffix:
        call    test_suffix
        jz      .given
        lda     name_buffer + 1
        call    implicit_type_address
        mov     a, m
        ori     SIZE_OF_NUMBER
        mov     d, a
        ret
.given: inr     c
        ret

; In:      A = a character
; Out:     Z if it is a suffix, and then D as from read_name
        section bank3
test_suffix:
        mvi     d, TYPE_FPT + SIZE_OF_NUMBER
        cpi     '!'
        rz
        mvi     d, TYPE_INT + SIZE_OF_NUMBER
        cpi     '%'
        rz
        mvi     d, TYPE_STR + SIZE_OF_POINTER
        cpi     '$'
        ret

; Finds a variable's entry, or makes it.
; In:      name_buffer; D = its kind and size, E = the name's length
; Out:     HL = the reference to it
; Changes: BC, DE
        section bank3
find_symbol:
        mov     a, d
        ani     not KIND_SIZE_MASK
        ora     e
        mov     b, a
        sta     name_buffer
        lhld    STBBGN
.entry: mov     a, m
        ora     a
        jz      make_symbol
        cmp     b
        cz      .same_name
        push    psw
        call    skip_symbol_field
        pop     psw
        jz      reference_to
        call    skip_symbol_field
        jmp     .entry

.same_name:
        push    h
        push    d
        push    b
        lxi     b, name_buffer
.compare:
        inx     b
        inx     h
        ldax    b
        cmp     m
        jnz     .differs
        dcr     e
        jnz     .compare
.differs:
        pop     b
        pop     d
        pop     h
        ret

; The rest of find_symbol, for a new name.
; In:      as there, and HL = the table's final 00
        section bank3
make_symbol:
        push    d
        push    h
        inr     e                       ; The name, with its kind byte.
        mov     a, e
        call    DADA
        push    d
        call    reference_to
        pop     d
        jm      error_out_of_memory     ; Past the 16K that a reference can reach.
        xthl
        push    h
        mov     a, d
        ani     KIND_SIZE_MASK
        add     e
        inr     a                       ; The whole entry.
        mov     e, a
        mvi     d, 0
        call    move_tail               ; This moves only the final 00.
        pop     b
        lxi     h, name_buffer
        mov     a, m
        ani     KIND_SIZE_MASK
        call    copy_counted
        pop     h                       ; The reference.
        pop     psw                     ; The kind and size.
        stax    b
        ani     KIND_SIZE_MASK
        mov     e, a
        xra     a
.clear: inx     b
        stax    b
        dcr     e
        jnz     .clear
        ei
        ret

; In:      HL = the second kind byte of a symbol
; Out:     HL = the reference to it; S if that is too large
; Changes: DE
        section bank3
reference_to:
        xchg
        lhld    STBBGN
        xchg
        call    SUBDE
        mov     a, h
        adi     high REFERENCE_BASE
        mov     h, a
        ret

; In:      HL = either kind byte of a symbol
; Out:     HL is past the name or value that it counts
; Changes: A, flags
        section fixed
skip_symbol_field:
        mov     a, m
        ani     KIND_SIZE_MASK
        stc
        adc     l
        mov     l, a
        rnc
        inr     h
        ret
