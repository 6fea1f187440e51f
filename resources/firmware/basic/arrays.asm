; Arrays (basic-runtime.md sections 6 and 7). An array's body is the number of its dimensions, each
; bound, and the elements, with the last subscript running fastest.

; Evaluates the subscripts at BC.
; In:      HL = the address of an array's pointer, A = its kind + size
; Out:     HL = the address of the element, BC past the subscripts; A is kept
; Changes: DE
        section bank0
locate_element:
        push    psw
        mov     a, m
        inx     h
        mov     h, m
        mov     l, a
        ora     h
        jz      error_undefined_array
        ldax    b
        inx     b
        cmp     m
        jnz     error_subscript
        inx     h
        dcr     a
        jnz     .several
        push    h
        call    evaluate_subscript
        pop     h
        mov     e, a
        mvi     d, 0
        mov     a, m
        cmp     e
        jc      error_subscript
        ; DE is the element's number, and HL is at the last bound.
.found:
        inx     h
        xchg
        dad     h
        pop     psw
        cpi     KIND_ARRAY + TYPE_STR
        jnc     .scaled
        dad     h
.scaled:
        dad     d
        ret

.several:
        push    psw                             ; The number of subscripts after this one.
        push    h
        call    evaluate_subscript
        pop     h
        mov     e, a
        mvi     d, 0
        mov     a, m
        cmp     e
        jc      error_subscript
.further:
        inx     h
        push    h
        push    d
        call    evaluate_subscript
        pop     d
        pop     h
        push    h
        mov     h, m
        mov     l, a
        mov     a, h
        cmp     l
        jc      error_subscript
        ; Add DE * (the bound + 1) to the subscript, by the bits of the smaller factor.
        mvi     h, 0
        dad     d
        inr     d
        dcr     d
        jnz     .multiply
        cmp     e
        jc      .ordered
        mov     d, a
        mov     a, e
        mov     e, d
        mvi     d, 0
.ordered:
        ora     a
.multiply:
        rar
        jnc     .doubled
        dad     d
.doubled:
        xchg
        dad     h
        xchg
        ora     a
        jnz     .multiply
        xchg
        pop     h
        pop     psw
        dcr     a
        jz      .found
        push    psw
        jmp     .further

; In:      HL = an array's body
; Out:     HL = its first element, DE = the size of all its elements
; Changes: A
        section fixed
array_extent:
        dcx     h
        dcx     h
        mov     d, m
        inx     h
        mov     a, m
        inx     h
        stc
        sbb     m
        mov     e, a
        jnc     DADM
        dcr     d
        jmp     DADM

        section bank0
statement_dim:
        ldax    b
        inx     b
.array:
        push    psw
        call    make_array
        pop     psw
        dcr     a
        jnz     .array
        ret

; Makes the array whose reference and bounds are at BC.
; Changes: A, BC, DE, HL
        section bank0
make_array:
        call    symbol_at_bc
        push    h
        ani     TYPE_STR
        push    psw
        call    free_array
        pop     psw
        lxi     h, POINTER_SIZE
        jnz     .sized
        dad     h
.sized:
        ldax    b
        inx     b
        mov     d, a
        mov     e, a
        ; HL is the size of the elements so far, D the number of bounds, and E how many are left.
.bound:
        push    d
        push    h
        call    evaluate_subscript
        pop     h
        pop     d
        push    psw
        push    d
        mov     d, h
        mov     e, l
        call    HLMUL
        jc      .huge
        dad     d
        jnc     .counted
.huge:
        mvi     h, FREE_BLOCK                   ; Too large, and it stays so.
.counted:
        pop     d
        dcr     e
        jnz     .bound
        mov     e, d
        mvi     d, 0
        push    d
        inx     d
        dad     d
        sbb     a
        ora     h
        jm      error_out_of_range
        push    h
        xchg
        call    allocate
        inx     h
        pop     d
        push    h
        xchg
        dad     d
        xra     a
        call    FILL
        pop     h
        pop     d
        mov     m, e
        dad     d
.store_bound:
        pop     psw
        mov     m, a
        dcx     h
        dcr     e
        jnz     .store_bound
        xchg
        pop     h
        jmp     exchange_pointer

; Makes an array undefined, and frees its block and its strings.
; In:      HL = the address of its pointer; NZ if it is an array of strings
; Changes: A, DE, HL
        section bank0
free_array:
        lxi     d, 0
        call    exchange_pointer                ; Keeps the flags.
        push    d
        jz      .block
        mov     a, d
        ora     e
        jz      .block
        xchg
        call    array_extent
.string:
        push    d
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        push    h
        call    free_if_in_heap
        pop     h
        pop     d
        dcx     d
        dcx     d
        mov     a, d
        ora     e
        jnz     .string
.block:
        pop     d
        dcx     d
        jmp     free_if_in_heap
