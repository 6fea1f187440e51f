; GOTO, IF, ON, GOSUB and RETURN (basic-runtime.md section 3).
;
; A GOSUB's record on the stack is the former STKGOS, the place to return to, and the caller's
; LOPVAR. The rest of the caller's loop stays in loop_state until the subroutine runs a FOR.

; A running program never goes back to its command, so line_buffer is free to remember where its
; jumps led. It is a hash table of pointers to line numbers, 0 in the high byte of a free slot.
; It holds while line_cache_owner equals the low byte of STBBGN, and is emptied when it gets crowded.
; Once a program has POKEd into the buffer it is left alone, and every jump searches.
line_cache              equ     line_buffer
LINE_CACHE_SLOT_MASK    equ     LINE_BUFFER_SIZE - POINTER_SIZE
LINE_CACHE_LIMIT        equ     LINE_BUFFER_SIZE / POINTER_SIZE * 7 / 8

        section bank0
statement_if:
        call    test_condition
        jz      skip_counted
        inx     b
        ret

; Steps over a length byte and the bytes that it counts.
; Changes: A, BC
        section bank0
skip_counted:
        ldax    b
        stc
        adc     c
        mov     c, a
        rnc
        inr     b
        ret

        section bank0
statement_on_goto:
        call    choose_line
        jmp     jump_to_line

        section bank0
statement_on_gosub:
        call    choose_line
        jmp     call_line

; Reads the operands of ON. If they choose no line, it returns from its caller.
; Out:     DE = the line number, BC = the next statement
; Changes: A, HL
        section bank0
choose_line:
        call    evaluate_byte
        dcr     a                               ; 0 becomes more than any list has.
        mov     e, a
        mvi     d, 0
        mov     h, b
        mov     l, c
        cmp     m
        push    psw
        mov     c, m
        mov     b, d
        inx     h
        push    h
        dad     b
        dad     b
        mov     b, h
        mov     c, l
        pop     h
        dad     d
        dad     d
        mov     d, m
        inx     h
        mov     e, m
        pop     psw
        rc
        pop     h
        ret

; Out:     DE = the line number at BC, BC past it
; Changes: A
        section fixed
read_line_number:
        ldax    b
        inx     b
        mov     d, a
        ldax    b
        inx     b
        mov     e, a
        ret

        section bank0
statement_gosub:
        call    read_line_number
        ; Falls through.

; In:      DE = a line number, BC = where RETURN goes on
call_line:
        lhld    LOPVAR
        xthl                                    ; In place of the handler's return address.
        push    b
        lhld    STKGOS
        push    h
        lxi     h, 0
        shld    LOPVAR
        dad     sp
        shld    STKGOS
        call    jump_to_line
        jmp     next_statement

        section bank0
statement_return:
        pop     h
        lda     STKGOS + 1
        ora     a
        mvi     a, ERROR_RETURN_WITHOUT_GOSUB
        jz      ERROR
        lxi     h, 0
        dad     sp
        lda     STKGOS
        cmp     l
        cnz     close_subroutine_loops
        lhld    STKGOS
        sphl
        pop     h
        shld    STKGOS
        pop     b
        pop     h
        shld    LOPVAR
        jmp     next_statement

        section bank0
statement_if_goto:
        call    test_condition
        jnz     statement_goto
        inx     b
        inx     b
        ret

        section bank0
statement_goto:
        ldax    b
        inx     b
        mov     d, a
        ldax    b
        mov     e, a
        ; Falls through.

; In:      DE = a line number
; Out:     BC = that line's length byte
; Changes: A, DE, HL
jump_to_line:
        lda     STBBGN
        lxi     h, line_cache_owner
        cmp     m
        jnz     jump_without_cache
        mov     a, d
        add     e
        mvi     h, high line_cache
.probe:
        ani     LINE_CACHE_SLOT_MASK
        adi     low line_cache
        mov     l, a
        mov     c, m
        inr     l
        xra     a
        ora     m
        jz      .search
        mov     b, a
        ldax    b
        cmp     d
        jnz     .taken
        inx     b
        ldax    b
        dcx     b
        dcx     b
        cmp     e
        rz
.taken:
        mov     a, l
        sui     low line_cache - 1              ; The next slot's offset.
        jmp     .probe
.search:
        push    h
        call    existing_line
        mov     b, h
        mov     c, l
        inx     h
        xchg
        pop     h
        mov     m, d
        dcx     h
        mov     m, e
        lxi     h, line_cache_room
        dcr     m
        rnz
        ; Falls through.

; Changes: A, HL
empty_line_cache:
        lda     STBBGN
        sta     line_cache_owner
        mvi     a, LINE_CACHE_LIMIT
        sta     line_cache_room
        lxi     h, line_cache + 1
        mvi     a, LINE_BUFFER_SIZE / POINTER_SIZE
.slot:
        mvi     m, 0
        inx     h
        inx     h
        dcr     a
        jnz     .slot
        ret

; The rest of jump_to_line, when the cache does not hold.
        section bank0
jump_without_cache:
        lda     line_buffer_taken
        ora     a
        jnz     .search
        call    empty_line_cache
        jmp     jump_to_line
.search:
        call    existing_line
        mov     b, h
        mov     c, l
        ret

; In:      DE = a line number
; Out:     HL = that line's length byte
; Changes: A, DE
        section bank0
existing_line:
        xchg
        call    FINDL
        rc
        mvi     a, ERROR_UNDEFINED_LINE
        jmp     ERROR

; In:      HL = a line number
; Out:     HL = the length byte of the first line not below it, or the final 00; CY if it is that line
        section fixed, FINDL
find_line:
        push    b
        push    d
        push    psw
        xchg
        lhld    TXTBGN
        mvi     b, 0
        skip_byte
.skip:
        dad     b
        mov     a, m
        inx     h
        ora     a
        jz      .done
        mov     c, a
        mov     a, m
        cmp     d
        jc      .skip
        jnz     .done
        inx     h
        mov     a, m
        dcx     h
        cmp     e
        jc      .skip
        jnz     .done
        stc
.done:
        dcx     h
        pop     d
        mov     a, d
        pop     d
        pop     b
        ret
