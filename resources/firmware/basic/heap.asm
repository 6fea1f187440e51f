; The heap of strings and arrays (basic-runtime.md section 7).
;
; A block is a header, high byte first, and a body. Any interrupt may end in STACK OVERFLOW, so a
; header is written with interrupts off and the chain is sound at every other moment.

FREE_BLOCK              equ     80H             ; In the header's first byte.
HEAP_END_MARK           equ     7FFFH
HEAP_OVERHEAD           equ     4               ; One header and the end mark.

; Takes a block for a string.
; In:      A = its length
; Out:     DE = new_string = its length byte; A is kept
        section bank0
allocate_string:
        push    h
        mov     e, a
        mvi     d, 0
        call    allocate
        shld    new_string
        mov     a, m
        xchg
        pop     h
        ret

; Takes the first block that fits, joining free neighbours on the way. The end mark looks like a
; block that reaches past the heap. So does the rubbish met after a program has moved HEAP.
; In:      DE = the size of the body
; Out:     HL = the second byte of the header
; Changes: A, DE
        section bank0
allocate:
        push    b
        mov     b, d
        mov     c, e
        lhld    HEAP
.block:
        xra     a
        cmp     m
        jnz     .other
        mov     d, a
.short:                                         ; Most blocks are strings in use.
        inx     h
        mov     e, m
        inx     h
        dad     d
        cmp     m
        jz      .short
.other:
        ora     m
        jm      .free
        mov     d, a
        inx     h
        mov     e, m
        inx     h
        dad     d
        jc      error_heap_full
        lda     TXTBGN + 1
        cmp     h
        jnc     .block
        jmp     error_heap_full

.free:
        push    h
        sui     FREE_BLOCK
        mov     d, a
        inx     h
        mov     e, m
        inx     h
        dad     d
        jc      error_heap_full
        lda     TXTBGN + 1
        cmp     h
        cz      .check_low_byte
        jc      error_heap_full
        mov     a, m
        ora     a
        jm      .join

        ; It fits if it has nothing to spare, or enough for another header.
        mov     a, e
        sub     c
        mov     e, a
        mov     a, d
        sbb     b
        jc      .too_small
        mov     d, a
        ora     e
        jz      .exact
        dcx     d
        dcx     d
        mov     a, d
        ora     a
        jm      .too_small
        pop     h
        push    h
        dad     b
        inx     h
        inx     h
        call    write_free_header
.exact:
        pop     h
        di
        mov     m, b
        inx     h
        mov     m, c
        ei
        pop     b
        ret
.too_small:
        pop     d
        jmp     .block

.join:
        sui     FREE_BLOCK
        inx     h
        mov     l, m
        mov     h, a
        dad     d
        inx     h
        inx     h
        xchg
        pop     h
        call    write_free_header
        dcx     h
        jmp     .block

.check_low_byte:
        lda     TXTBGN
        cmp     l
        ret

; In:      HL = a header, DE = the size of its body
; Out:     HL = its second byte
; Changes: A
        section bank0
write_free_header:
        mov     a, d
        ori     FREE_BLOCK
        di
        mov     m, a
        inx     h
        mov     m, e
        ei
        ret

; Frees a variable's former value, unless there was none or a program put it outside the heap.
; In:      DE = the second byte of its header
; Changes: A, DE, HL
        section bank0
free_if_in_heap:
        lhld    HEAP
        mov     a, l
        sub     e
        mov     a, h
        sbb     d
        rnc
        lhld    TXTBGN
        mov     a, e
        sub     l
        mov     a, d
        sbb     h
        xchg
        jmp     release_string
