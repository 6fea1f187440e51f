; From one statement to the next (basic-runtime.md sections 2 and 10).

; Runs BASIC for machine code.
; In:      BC = a token or a line's length byte; SP = STACK_TOP, or as between statements
        section fixed, ENDCOM
end_command:
        jmp     RUNAT

        section fixed, RUNAT
run_at:
        call    forget_line_cache
        mvi     a, FLAG_SET
        sta     RUNF
        lxi     h, 0
        shld    error_trap
        dad     sp
        mov     a, l
        ora     a
        jnz     next_statement
        ; Falls through.

; Goes on at BC with an empty stack, so with no GOSUB open and no program suspended.
run_with_empty_stack:
        lxi     h, 0
        shld    STKGOS
        mov     a, l
        sta     CONFL
        call    empty_stack
        ; Falls through.

; Announces the statement at BC, looks at BREAK, and runs it. Statements return here.
next_statement:
        mov     h, b
        mov     l, c
announce_statement:                             ; Entered here with HL = BC.
        shld    BRKPT
        lda     KBRFL
        ora     a
        jnz     break_key_down
        ; Falls through.

; In:      BC = a token, or BC = HL = a line's length byte or a final 00
run_statement:
        ldax    b
        inx     b
        add     a
        jc      run_token
        jz      end_of_code
        inx     h
        shld    CURRNT
        inx     b
        inx     b
        lhld    TRAFL                           ; And STEPF.
        mov     a, h
        ora     l
        jnz     trace_line
run_first_statement:
        ldax    b
        inx     b
        add     a
run_token:
        mov     l, a
        mvi     h, high HANDLER_PAGE
        mov     e, m
        inr     l
        mov     d, m
        lxi     h, next_statement
        push    h
        xchg
        pchl

; A direct command has ended, or the program has run past its last line.
        section bank0
end_of_code:
        call    in_direct_command
        jz      prompt
        jmp     ST10

; Out:     Z in a direct command or at the prompt
; Changes: A
        section fixed
in_direct_command:
        lda     CURRNT + 1
        ora     a
        ret

; Lists the line being entered, for TRON and STEP, and runs it.
; In:      BC = its first token
        section bank0
trace_line:
        call    COL0
        lhld    CURRNT
        dcx     h
        call    list_line
        lda     STEPF
        ora     a
        cnz     WSPACE
        jnc     run_first_statement
        call    serve_break
        dcx     b
        dcx     b
        dcx     b
        jmp     suspend

; A handler is called with BC past its token, and returns with BC past its statement. Those that
; use the stack drop their return address, and jump to next_statement.
handler macro   token, routine
        assert  low $ = low (2 * token)
        dw      routine
        endm

        section bank0, HANDLER_PAGE + low (2 * TOKEN_FIRST)
statement_handlers:
        handler TOKEN_NEW, statement_new
        handler TOKEN_CONT, statement_cont
        handler TOKEN_STOP, statement_stop
        handler TOKEN_END, statement_end
        handler TOKEN_RESTORE, RREST
        handler TOKEN_RETURN, statement_return
        handler TOKEN_RUN, statement_run
        handler TOKEN_RUN_LINE, statement_run_line
        handler TOKEN_GOTO, statement_goto
        handler TOKEN_GOSUB, statement_gosub
        handler TOKEN_LOAD, statement_load
        handler TOKEN_SAVE, statement_save
        handler TOKEN_CHECK, statement_check
        handler TOKEN_OUT, statement_out
        handler TOKEN_POKE, statement_poke
        handler TOKEN_WAIT, statement_wait
        handler TOKEN_WAIT_MEM, statement_wait_mem
        handler TOKEN_WAIT_TIME, statement_wait_time
        handler TOKEN_LIST_ALL, statement_list_all
        handler TOKEN_LIST_LINE, statement_list_line
        handler TOKEN_LIST_RANGE, statement_list_range
        handler TOKEN_SOUND, statement_sound
        handler TOKEN_NOISE, statement_noise
        handler TOKEN_ENVELOPE, statement_envelope
        handler TOKEN_CURSOR, statement_cursor
        handler TOKEN_MODE, statement_mode
        handler TOKEN_DOT, statement_dot
        handler TOKEN_DRAW, statement_draw
        handler TOKEN_FILL, statement_fill
        handler TOKEN_COLORT, statement_colort
        handler TOKEN_COLORG, statement_colorg
        handler TOKEN_INPUT, statement_input
        handler TOKEN_INPUT_PROMPT, statement_input_prompt
        handler TOKEN_DATA, skip_counted
        handler TOKEN_READ, statement_read
        handler TOKEN_LET, statement_let
        handler TOKEN_ASSIGN, statement_let
        handler TOKEN_IF, statement_if
        handler TOKEN_IF_GOTO, statement_if_goto
        handler TOKEN_IF_THEN_LINE, statement_if_goto
        handler TOKEN_REM, skip_counted
        handler TOKEN_FOR, statement_for
        handler TOKEN_NEXT, statement_next
        handler TOKEN_NEXT_VARIABLE, statement_next_variable
        handler TOKEN_PRINT, statement_print
        handler TOKEN_ON_GOTO, statement_on_goto
        handler TOKEN_ON_GOSUB, statement_on_gosub
        handler TOKEN_DIM, statement_dim
        handler TOKEN_ERROR_LINE, statement_error_line
        handler TOKEN_UT, statement_ut
        handler TOKEN_CALLM, statement_callm
        handler TOKEN_CLEAR, statement_clear
        handler TOKEN_IMP, statement_imp
        handler TOKEN_EDIT_ALL, statement_edit_all
        handler TOKEN_EDIT_LINE, statement_edit_line
        handler TOKEN_EDIT_RANGE, statement_edit_range
        handler TOKEN_SAVEA, statement_savea
        handler TOKEN_LOADA, statement_loada
        handler TOKEN_TALK, statement_talk
        handler TOKEN_STEP, statement_step
        handler TOKEN_TRON, statement_tron
        handler TOKEN_TROFF, statement_troff
