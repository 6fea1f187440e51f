; The prompt (basic-runtime.md section 1).

; While a program is suspended with less than this free below it, a numbered line or EDIT drops the
; program first. Changing it would do that anyway, and must not run out of stack half way.
ROOM_TO_STORE_LINE      equ     128

; Ends a hard break, from any bank and with any SP.
        section fixed, RSTART
restart_after_hard_break:
        lxi     sp, STACK_TOP
        call    select_bank0
        jmp     report_hard_break

        section bank0
report_hard_break:
        ei
        call    restore_source
        call    CRLF
        mvi     a, MESSAGE_HARD_BREAK
        ; Falls through.

; Ends the run with message A.
end_with_message:
        call    print_message
        call    CRLF
        jmp     ST10

; The prompt, with CONT impossible. Jumped to with any SP.
        section fixed, ST10
drop_program:
        lxi     sp, STACK_TOP
        xra     a
        sta     CONFL
        ; Falls through.

; The prompt. A suspended program stays so.
prompt:
        call    empty_stack
        ei
        lxi     h, 0
        shld    error_trap
        shld    CURRNT
        shld    LOPVAR
        shld    STKGOS
        call    require_stack                   ; Better now than in the middle of a typed line.
        xra     a
        sta     RUNF                            ; Last, since debuggers look when it changes.
        call    reset_keys
.forget_break:
        call    break_pending                   ; Or it would grow into a hard break, among the
        cc      acknowledge_break               ; lines of the edit buffer.
.next_line:
        lda     EFSW
        cpi     SOURCE_STRING                   ; An error has left it so.
        cz      restore_source
        cpi     SOURCE_BUFFER
        jz      enter_edited_line
        call    select_typed_line
        sta     waiting_text
        mvi     a, '*'
        call    INPLN
        jc      .forget_break
        call    skip_blanks
        cpi     CR
        jz      .next_line
        call    NUMER
        jc      enter_numbered_line
        call    empty_stack                     ; A host may have cleared CONFL meanwhile.
        call    encode_command
        call    CRLF
        mvi     a, FLAG_SET
        sta     RUNF
        lxi     b, command_code
        jmp     run_statement

; Takes the next line from the edit buffer (screen.md section 8).
        section bank0
enter_edited_line:
        call    EDLINE                          ; Carry is clear here.
        jc      prompt
        call    skip_blanks
        ; Falls through.

; In:      C = the index of the line's first digit
enter_numbered_line:
        call    make_room_on_stack
        call    PROGI
        jmp     ST10

; As empty_stack, but a suspended program goes too unless it leaves ROOM_TO_STORE_LINE.
        section fixed
make_room_on_stack:
        lda     stack_base
        dcr     a                               ; The low byte of STACK_TOP is 0.
        cpi     ROOM_TO_STORE_LINE
        cc      forget_continue
        ; Falls through.

; Drops everything from the stack but a suspended program.
; Changes: A, DE, HL, SP
empty_stack:
        pop     d
        lhld    stack_base
        lda     CONFL
        ora     a
        jnz     .set
        lxi     h, STACK_TOP
        shld    stack_base
.set:
        sphl
        xchg
        pchl
