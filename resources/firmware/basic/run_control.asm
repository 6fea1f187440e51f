; Starting, stopping and continuing a program (basic-runtime.md section 2).
;
; A suspended program stays on the stack, under its loop, STKGOS, CURRNT, the former stack_base
; and the place to go on at. Direct commands use what is left below.

        section bank0
statement_run_line:
        call    read_line_number
        call    existing_line
        jmp     start_program

; RUN. Also jumped to, with any SP, by a LOAD in a program.
        section bank0
run_program:
statement_run:
        lxi     sp, STACK_TOP
        call    SCRATC
        lhld    TXTBGN
        ; Falls through.

; In:      HL = a line's length byte
start_program:
        mov     b, h
        mov     c, l
        call    basic_init                      ; RESTORE and TROFF, and no more stepping.
        call    forget_line_cache
        jmp     run_afresh

        section bank0
statement_new:
        lxi     sp, STACK_TOP
        call    RNEW
        jmp     ST10

        section bank0
statement_end:
        call    COL0
        mvi     a, MESSAGE_END_PROGRAM
        jmp     end_with_message

        section bank0
statement_tron:
        mvi     a, FLAG_SET
        skip_byte
statement_troff:
        xra     a
        sta     TRAFL
statement_imp:                                  ; It acted when it was encoded.
        ret

        section bank0
statement_stop:
        pop     h
        mov     h, b
        mov     l, c
        shld    BRKPT
        mvi     a, MESSAGE_STOPPED
        call    print_report
        jmp     suspend

; KBRFL is not 0. It is #FF while a press that has been served is still held.
; In:      A = KBRFL, BC = HL = what runs next
        section bank0
break_key_down:
        inr     a
        jz      run_statement
        jmp     report_break

; Breaks in a statement that CONT must run again from its start.
; In:      SP as between statements
        section bank0
abandon_statement:
        lhld    BRKPT
        mov     b, h
        mov     c, l
        ; Falls through.

; Acts on BREAK. A direct command is dropped, whatever it has on the stack.
; In:      in a program, BC = what runs next and SP as between statements
report_break:
        call    serve_break
        call    CRLF
        mvi     a, MESSAGE_BREAK
        call    print_message
        call    print_place
        call    in_direct_command
        jz      prompt
        ; Falls through.

; In:      BC = where CONT goes on; SP as between statements
suspend:
        call    push_loop
        lhld    STKGOS
        push    h
        lhld    CURRNT
        push    h
        lhld    stack_base
        push    h
        push    b
        lxi     h, 0
        dad     sp
        shld    stack_base
        mvi     a, FLAG_SET
        sta     CONFL
        jmp     prompt

; Changes: A
        section bank0
serve_break:
        xra     a
        sta     OTSW
        jmp     acknowledge_break

        section bank0
statement_step:
        mvi     a, FLAG_SET
        skip_byte
statement_cont:
        xra     a
        mov     c, a
        call    empty_stack
        lda     stack_base
        ora     a                               ; The low byte of STACK_TOP is 0.
        mvi     a, ERROR_CANT_CONT
        jz      ERROR
        mov     a, c
        sta     STEPF
        call    forget_continue
        pop     b
        pop     h
        shld    stack_base
        pop     h
        shld    CURRNT
        pop     h
        shld    STKGOS
        call    pop_loop
        jmp     next_statement

; Tells the interpreter that the program has changed or moved: CONT becomes impossible.
; Changes: A
        section fixed
forget_continue:
        xra     a
        sta     CONFL
        call    in_direct_command
        jnz     forget_line_cache
        sta     LOPVAR                          ; A direct command's loop has lost its variable.
        sta     LOPVAR + 1
        ; Falls through.

; Changes: A
forget_line_cache:
        lda     STBBGN
        cma
        sta     line_cache_owner
        ret
