; Reporting errors (basic-runtime.md section 9, system.md section 6).

; Each of these may be jumped to from any bank. They chain by stepping over the next one's load.
raise   macro   number
        mvi     a, number
        skip_word d
        endm

        section fixed
error_syntax:           raise   ERROR_BAD_SYNTAX
error_type_mismatch:    raise   ERROR_WRONG_TYPE
error_out_of_range:     raise   ERROR_NUMBER_OUT_OF_RANGE
error_overflow:         raise   ERROR_NUMBER_OVERFLOW
error_divide_by_zero:   raise   ERROR_DIVISION_BY_ZERO
error_out_of_memory:    raise   ERROR_NO_MEMORY
error_heap_full:        raise   ERROR_OUT_OF_STRING_SPACE
error_long_string:      raise   ERROR_STRING_TOO_LONG
error_subscript:        raise   ERROR_BAD_SUBSCRIPT
error_undefined_array:  raise   ERROR_NO_ARRAY
error_invalid_command:  raise   ERROR_COMMAND_INVALID
statement_error_line:   raise   ERROR_LINE_RUN
error_line_too_complex:
        mvi     a, ERROR_TOO_COMPLEX
        jmp     ERROR

; BASIC's table for EVECT.
        section fixed
math_error_table:
        dw      error_overflow, error_out_of_range, ignore_underflow, error_divide_by_zero
ignore_underflow:
        ret

; The handler of RST 2. The push that raised it was lost, so nothing on the stack can be trusted.
        section fixed, SPINT
stack_overflow:
        lxi     sp, STACK_TOP
        call    restart_timers
        xra     a
        sta     CONFL
        sta     error_trap + 1
        mvi     a, ERROR_STACK_OVERFLOW
        jmp     ERROR

; Reports an error and goes to the prompt, or passes it to error_trap. Jumped to from any bank.
; In:      A = its number; BC reaches a trap unchanged
        section fixed, ERROR
report_error:
        mov     e, a
        call    select_bank0
        ei
        lhld    error_trap
        mov     a, h
        ora     a
        jz      .untrapped
        mov     a, e
        xchg
        lxi     h, 0
        shld    error_trap
        lhld    error_trap_stack
        sphl
        xchg
        pchl
.untrapped:
        mov     c, e
        lda     RUNF
        ora     a
        cnz     forget_continue                 ; An error at entry spares a suspended program.
        call    empty_stack
        mov     a, c
        call    print_error
        call    print_place
        jmp     prompt

; Ends a LOAD that has failed.
; In:      A = the cause, 0 to 3
        section fixed, LOADERR
loading_failed:
        adi     ERROR_LOADING
        mov     c, a
        call    RNEW
        lxi     h, 0
        shld    CURRNT
        mov     a, c
        jmp     ERROR

; Sends output back to the screen, and prints an error's message on a fresh line, with no CR.
; In:      A = its number
; Changes: A, HL
        section bank0
print_error:
        lxi     h, OTSW
        mvi     m, OUTPUT_TO_BOTH
        ; Falls through.

; Prints message A on a fresh line.
; Changes: A
print_on_fresh_line:
        push    psw
        call    COL0
        pop     psw
        jmp     print_message

; Prints message A on a fresh line, and the place.
; Changes: A, DE, HL
        section bank0
print_report:
        call    print_on_fresh_line
        ; Falls through.

; Ends a message with the line last entered, if any, and CR.
; Changes: A, DE, HL
print_place:
        call    in_direct_command
        jz      CRLF
        mvi     a, MESSAGE_IN_LINE
        call    print_message
        lhld    CURRNT
        mov     d, m
        inx     h
        mov     e, m
        xchg
        call    PLINE
        jmp     CRLF
