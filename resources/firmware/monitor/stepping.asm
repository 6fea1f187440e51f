; Running a program one instruction at a time: L (docs/reference/monitor.md section 4).
; An instruction that changes the flow is carried out here, on the monitor's copies of the
; registers. Any other is copied to RAM and run there. So no timer or interrupt is needed.

CONDITION_BITS          equ     38H     ; Of an opcode; in RST they are the address.

        section bank3
; Laddress from to; Lfrom to or L to go on.
look_at_program:
        call    read_hex_number
        cpi     CR
        jnz     .window
        dcr     b
        jnz     take_step
.window:
        call    read_second_number
        cpi     ' '
        jnz     .set_window
        push    d
        call    read_second_number
        xthl
        push    d
        call    prepare_program
        pop     d
        pop     h
.set_window:
        shld    LKHIGH
        xchg
        shld    LKLOW
        jmp     take_step

        section bank3
; Shows the step just taken, if it lay in the window, and takes the next.
report_step:
        lda     program_interrupts
        cpi     ei
        jnz     .window
        ei
.window:
        lhld    LKLOW
        xchg
        lhld    IADR
        call    COMP
        jc      .reported
        xchg
        lhld    LKHIGH
        call    COMP
        jc      .reported
        call    CRLF
        lxi     d, traced_names
        lxi     h, IADR
        call    show_values
.reported:
        call    break_pending
        jc      monitor_prompt
        ; Falls through.

take_step:
        lxi     d, enter_monitor
        lhld    PCSAV
        call    COMP
        jz      monitor_error
        shld    IADR
        call    fetch_instruction
        lxi     h, instruction_kinds - 4
.kind:  rept    4
        inx     h
        endm
        mov     a, c
        ana     m
        inx     h
        cmp     m
        jnz     .kind
        inx     h
        mov     a, m
        inx     h
        push    h
        lhld    PCSAV
        call    DADA
        shld    PCSAV
        lxi     h, .carried_out
        xthl
        call    load_hl
        pchl
.carried_out:
        mvi     c, nop
        ; Falls through.

; Run the instruction in C, E and D, which has one, two or three bytes.
run_one_byte:
        mvi     e, nop
run_two_bytes:
        mvi     d, nop
run_three_bytes:
        lxi     h, end_step
        jmp     launch

        section fixed
; In:      HL = an address, as the program sees it
; Out:     C, E, D = the bytes there
; Changes: A, C, DE, HL, flags
fetch_instruction:
        lda     program_bank
        call    select_bank
        mov     c, m
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        jmp     select_bank3

; The first row whose bits agree with the opcode counts. Its routine gets the instruction in C, E
; and D, with P already past it, and either runs it or returns.
instruction_kind macro mask, bits, length, routine
        db      mask, bits, length
        dw      routine
        endm

        section bank3
instruction_kinds:
        instruction_kind 0C7H, jnz, 3, trace_jump_if
        instruction_kind 0C7H, cnz, 3, trace_call_if
        instruction_kind 0C7H, rnz, 1, trace_return_if
        instruction_kind 0F7H, jmp, 3, trace_jump
        instruction_kind 0CFH, call, 3, trace_call
        instruction_kind 0EFH, ret, 1, trace_return
        instruction_kind 0FFH, pchl, 1, trace_pchl
        instruction_kind 0F7H, di, 1, trace_di_or_ei
        instruction_kind 0FFH, hlt, 1, trace_nothing
        instruction_kind 0FFH, rst or (1 shl 3), 2, trace_bank_call
        instruction_kind 0F7H, rst or (4 shl 3), 2, trace_bank_call
        instruction_kind 0C7H, rst, 1, trace_restart
        instruction_kind 0CFH, lxi, 3, run_three_bytes
        instruction_kind 0E7H, shld, 3, run_three_bytes         ; And LHLD, STA, LDA.
        instruction_kind 0C7H, mvi, 2, run_two_bytes
        instruction_kind 0C7H, adi, 2, run_two_bytes            ; All arithmetic on a constant.
        instruction_kind 0F7H, out, 2, run_two_bytes            ; And IN.
        instruction_kind 0, 0, 1, run_one_byte

        section bank3
trace_restart:
        mov     a, c
        ani     CONDITION_BITS
        mov     e, a
        mvi     d, 0
        jmp     trace_call
trace_call_if:
        call    require_condition
trace_call:
        lhld    PCSAV
        xchg
        shld    PCSAV
        jmp     push_for_program

        section bank3
trace_return_if:
        call    require_condition
trace_return:
        lhld    SPSAV
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        shld    SPSAV
        jmp     trace_jump
trace_pchl:
        lhld    HLSAV
        mov     d, l
        mov     e, h
        jmp     trace_jump
trace_jump_if:
        call    require_condition
trace_jump:
        xchg
        shld    PCSAV
trace_nothing:
        ret

        section bank3
trace_di_or_ei:
        mov     a, c
        sta     program_interrupts
        ret

; RST 1, 4 and 5 run at full speed, and enable interrupts.
trace_bank_call:
        mvi     a, ei
        sta     program_interrupts
        jmp     run_two_bytes

        section bank3
; Returns if the condition of the opcode in C holds for the program's flags, and otherwise returns
; from its caller. It builds the instructions Rcc, POP H, RET for that.
; Changes: A, HL, flags
require_condition:
        mov     a, c
        ani     CONDITION_BITS
        ori     rnz
        sta     line_buffer
        lxi     h, (ret shl 8) or pop or (h shl 3)
        shld    line_buffer + 1
        lhld    AFSAV
        mov     l, h
        push    h
        pop     psw
        jmp     line_buffer
