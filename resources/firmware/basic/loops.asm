; FOR and NEXT (basic-runtime.md section 4).
;
; The innermost loop is in LOPVAR and loop_state, and FOR pushes the one that it replaces. The
; first FOR of a subroutine so saves its caller's loop, under a LOPVAR of 0. The outermost loop
; of the main program has nothing to save.

        section bank0
statement_for:
        pop     h
        call    locate_variable
        shld    sought_variable
        sta     sought_variable + 2
        lda     LOPVAR + 1
        ora     a
        jnz     nest_loop
        ; A program may have cleared LOPVAR to forget loops, so drop what is left of them.
        lda     STKGOS + 1
        ora     a
        jnz     first_loop_of_subroutine
        lhld    stack_base
        sphl
        ; Falls through.

; Reads the rest of a FOR into loop_state.
open_loop:
        lda     sought_variable + 2
        sta     loop_kind
        lhld    sought_variable
        shld    LOPVAR
        call    assign_number
        call    evaluate
        push    b
        push    h
        lhld    LOPVAR
        mov     b, h
        mov     c, l
        pop     h
        call    subtract_in_loop_type
        pop     b
        call    next_is_absent
        cnz     divide_by_step
        call    loop_is_int
        cz      fpt_to_int
        mov     a, d
        ora     a
        mvi     a, 0
        cm      return_byte
        inr     l
        inr     h
        shld    loop_count
        xchg
        inr     l
        inr     h
        shld    loop_count + 2
        mov     h, b
        mov     l, c
        shld    loop_body
        jmp     announce_statement

; Pushes the innermost loop, removes any loop of the same variable, and opens the new one.
        section bank0
first_loop_of_subroutine:
        call    close_subroutine_loops
nest_loop:
        call    push_loop
        lhld    sought_variable
        xchg
        lxi     h, 0
        dad     sp
.record:
        mov     a, m
        inx     h
        cmp     e
        mov     a, m
        jnz     .other
        cmp     d
        jz      .remove
.other:
        ora     a
        jz      open_loop                       ; Further loops are a caller's.
        mov     a, l
        adi     LOOP_RECORD_SIZE - 1
        jc      open_loop
        mov     l, a
        lda     stack_base
        cmp     l
        jnz     .record
        jmp     open_loop
.remove:
        ; Slide the records that were pushed later over it.
        dcx     h
        xchg
        lxi     h, 0
        dad     sp
        push    b
        push    h
        lxi     b, LOOP_RECORD_SIZE
        dad     b
        xthl
        pop     b
        push    b
        xchg
        call    MOVE
        pop     h
        pop     b
        sphl
        jmp     open_loop

; Reads the STEP at BC.
; In/Out:  DEHL = the distance to the limit; on return, in steps
; Changes: A, BC
        section bank0
divide_by_step:
        push    d
        push    h
        lxi     h, loop_kind
        mov     a, m
        ori     HAS_STEP
        mov     m, a
        lxi     h, loop_step
        call    assign_number
        pop     h
        pop     d
        push    b
        lxi     b, loop_step
        call    .divide
        pop     b
        ret
.divide:
        call    loop_is_int
        jz      fpt_divide
        jmp     int_divide

; DEHL = DEHL - [BC]
        section bank0
subtract_in_loop_type:
        call    loop_is_int
        jz      fpt_subtract
        jmp     int_subtract

; Out:     NZ if the innermost loop's variable is an INT
; Changes: A
        section bank0
loop_is_int:
        lda     loop_kind
        ani     TYPE_INT
        ret

; Puts the innermost loop on the caller's stack.
; Changes: DE, HL, SP
        section bank0
push_loop:
        pop     d
offset  set     LOOP_STATE_SIZE
        rept    LOOP_STATE_SIZE / 2
offset  set     offset - 2
        lhld    loop_state + offset
        push    h
        endm
        lhld    LOPVAR
        push    h
        xchg
        pchl

; Closes all loops opened since the latest GOSUB, and gives loop_state back to its caller.
; In:      the caller's SP as between statements
; Changes: A, DE, HL, SP
        section bank0
close_subroutine_loops:
        lxi     h, 2
        dad     sp
        lda     STKGOS
        sub     l
        sui     LOOP_RECORD_SIZE
        rc
        pop     d
        add     l
        mov     l, a
        sphl
        skip_byte
        ; Falls through.

; Takes the innermost loop from the caller's stack.
; Changes: DE, HL, SP
pop_loop:
        pop     d
        pop     h
        shld    LOPVAR
offset  set     0
        rept    LOOP_STATE_SIZE / 2
        pop     h
        shld    loop_state + offset
offset  set     offset + 2
        endm
        xchg
        pchl

; Closes the innermost loop.
; In:      the caller's SP as between statements
; Changes: A, DE, HL, SP
        section bank0
close_loop:
        lxi     h, 2
        dad     sp
        lda     stack_base
        sub     l
        cpi     LOOP_RECORD_SIZE
        jnc     pop_loop
        lxi     h, 0
        shld    LOPVAR
        ret

        section bank0
statement_next_variable:
        pop     h
        read_reference
        cpi     KIND_ARRAY
        cnc     locate_element
.compare:
        xchg
        lhld    LOPVAR
        mov     a, l
        cmp     e
        mov     a, h
        jnz     .other
        cmp     d
        jz      step_loop
.other:
        ora     a
        jz      ERROR
        assert  ERROR_NEXT_WITHOUT_FOR = 0
        xchg
        shld    sought_variable
        call    close_loop
        lhld    sought_variable
        jmp     .compare

        section bank0
statement_next:
        pop     h
        lhld    LOPVAR
        xra     a
        ora     h
        jz      ERROR                           ; NEXT WITHOUT FOR.
        ; Falls through.

; Steps the innermost loop. The commonest steps are made in place.
; In:      HL = LOPVAR, BC = the statement after the NEXT
step_loop:
        lda     loop_kind
        cpi     TYPE_FPT + NUMBER_SIZE
        jnz     step_other_loop
        ; An FPT from 1 to 255 has its unit in the first byte of the mantissa.
        mov     a, m
        inx     h
        dcr     a
        cpi     8
        jnc     step_large_fpt
        adi     low unit_bits
        mov     e, a
        mvi     d, high unit_bits
        ldax    d
        add     m
        jc      step_by_adding                  ; The exponent has to grow.
        mov     m, a
        ; Falls through.

; loop_count is the number of passes left after this one, low byte first, with 1 added to each
; byte. So a byte that counts down to 0 has run out, and borrows from the next.
count_pass:
        lxi     h, loop_count
        dcr     m
        jz      .borrow
.repeat:
        lhld    loop_body
        mov     b, h
        mov     c, l
        jmp     announce_statement
.borrow:
        rept    NUMBER_SIZE - 1
        inx     h
        dcr     m
        jnz     .repeat
        endm
        call    close_loop
        jmp     next_statement

; The rest of step_loop for an FPT outside 1 to 255. Up to 65535 its unit is in the next byte.
; In:      HL = the mantissa, A = the exponent less 1
        section bank0
step_large_fpt:
        cpi     16
        jnc     step_by_adding
        adi     low unit_bits - 8
        mov     e, a
        mvi     d, high unit_bits
        ldax    d
        inx     h
        add     m
        mov     m, a
        jnc     count_pass
        dcx     h
        inr     m
        jnz     count_pass
        dcr     m                               ; The exponent has to grow: take the step back.
        inx     h
        xchg
        sub     m
        stax    d
        jmp     step_by_adding

; The rest of step_loop for A = a loop_kind other than a plain FPT's.
        section bank0
step_other_loop:
        cpi     TYPE_INT + NUMBER_SIZE
        jnz     step_by_adding
        inx     h
        inx     h
        inx     h
        inr     m
        jnz     count_pass
        dcr     m                               ; It carries: take the step back.
        ; Falls through.

; Steps the innermost loop by the ordinary arithmetic.
step_by_adding:
        push    b
        lhld    LOPVAR
        lda     loop_kind
        ani     KIND_ARRAY
        cnz     check_element
        push    h
        call    load_number
        call    .add
        pop     b
        call    store_number
        pop     b
        jmp     count_pass
.add:
        lxi     b, loop_step
        lda     loop_kind
        add     a
        jc      .step
        ani     2 * TYPE_INT
        jz      fpt_increment
        lxi     b, .one
.step:
        ani     2 * TYPE_INT
        jz      fpt_add
        jmp     int_add
.one:
        db      0, 0, 0, 1

; DIM or CLEAR may have freed the array of a loop's variable, and stepping whatever is there now
; would wreck the heap. Such a loop steps a stand-in.
; In/Out:  HL = the variable
; Changes: A, BC, DE
        section bank0
check_element:
        push    h
        lhld    STBBGN
.symbol:
        call    next_symbol
        jz      .gone
        mov     c, m
        inx     h
        mov     b, m
        dcx     h
        push    psw
        ani     KIND_SIZE_MASK
        call    DADA
        pop     psw
        ani     KIND_ARRAY + TYPE_STR
        cpi     KIND_ARRAY
        jnz     .symbol
        mov     a, b
        ora     a
        jz      .symbol
        xthl
        push    h
        mov     h, b
        mov     l, c
        call    array_extent
        mov     b, d
        mov     c, e
        xchg
        pop     h
        push    h
        call    SUBDE
        mov     a, l
        ani     NUMBER_SIZE - 1
        jnz     .outside
        mov     d, b
        mov     e, c
        call    COMP
.outside:
        pop     h
        xthl
        jnc     .symbol
        pop     h
        ret
.gone:
        pop     h
        lxi     h, 0
        shld    right_operand
        shld    right_operand + 2
        lxi     h, right_operand
        ret
