; From the monitor into a program and back: G (docs/reference/monitor.md section 4).
; The last instructions of the way in are built in line_buffer:
;       LXI SP,S        three bytes to run      JMP onwards

launch_stack_pointer    equ     line_buffer + 1
launch_instruction      equ     line_buffer + 3
launch_onwards          equ     line_buffer + 7
landing_stack           equ     line_buffer + LINE_BUFFER_SIZE

; Why the registers are being stored. Bit 0 is clear.
AFTER_PROGRAM           equ     0
AFTER_STEP              equ     2

ONE_STOP_BIT            equ     80H     ; In TICCW and TICBAUD.
DCE_MODE_WORD           equ     80H

        section monitor_ram
program_bank:           ds      1       ; POROM as the program had it.
program_interrupts:     ds      1       ; The opcode EI or DI, whichever it last ran.

        section bank3
; Gaddress, or G to go on.
go_to_program:
        call    read_hex_number
        cpi     KEY_LEFT
        jz      monitor_error
        dcr     b
        cz      prepare_program
        lxi     b, ei
        mov     d, b
        mov     e, b
        lhld    PCSAV
        ; Falls through.

; Loads the program's registers, runs an instruction with interrupts off, and jumps.
; In:      C, E, D = the instruction's bytes; HL = where to go on
launch:
        shld    launch_onwards
        mov     l, d
        mvi     h, jmp
        shld    launch_instruction + 2
        mov     l, c
        mov     h, e
        shld    launch_instruction
        lhld    SPSAV
        shld    launch_stack_pointer
        mvi     a, lxi or (sp shl 3)
        sta     line_buffer
        lxi     h, AFSAV
.pair:  mov     d, m
        inx     h
        mov     e, m
        inx     h
        push    d
        mov     a, l
        cpi     low SPSAV
        jnz     .pair
        jmp     launch_in_program_bank

        section fixed
launch_in_program_bank:
        di
        lda     program_bank
        call    select_bank
        pop     h
        pop     d
        pop     b
        pop     psw
        jmp     line_buffer

        section bank3
; Sets P, writes G, T and M to the chips, and gives the program its way back.
; In:      HL = the program's address
; Changes: A, B, DE, HL, flags
prepare_program:
        shld    PCSAV
        lda     GICCW
        mov     b, a
        ori     DCE_MODE_WORD
        sta     GICCMD
        mov     a, b
        ral
        sbb     a
        sta     GICA
        sta     GICB
        sta     GICC
        lda     TICCW
        mov     b, a
        ani     0FH
        sta     TICCMD
        mov     a, b                    ; Bits 6-4 count the bit of the rate from 1.
        ani     70H
        lxi     h, 80H
.rate:  sui     10H
        jc      .rate_found
        dad     h
        jmp     .rate
.rate_found:
        mov     a, b
        ani     ONE_STOP_BIT
        ora     h
        sta     TICBAUD
        lda     TICIM
        sta     TICMSK
        call    reset_program_state
        lxi     d, enter_monitor
        ; Falls through.

; Pushes DE on the program's stack.
; Changes: HL
push_for_program:
        lhld    SPSAV
        dcx     h
        mov     m, d
        dcx     h
        mov     m, e
        shld    SPSAV
        ret

        section bank3
; A program starts with bank 3 selected and interrupts on.
; Changes: A
reset_program_state:
        mvi     a, SELECTS_BANK3
        sta     program_bank
        mvi     a, ei
        sta     program_interrupts
        ret

        section fixed
; Enters the monitor, from any bank and with any SP. A program returns to here.
enter_monitor:
        di
        sta     AFSAV
        mvi     a, AFTER_PROGRAM
        jmp     leave_program

; Where a single step goes on.
end_step:
        di
        sta     AFSAV
        mvi     a, AFTER_STEP
; Gets SP and the flags without using the program's stack.
leave_program:
        shld    HLSAV
        rar                             ; Shelters the carry from DAD.
        lxi     h, 0
        dad     sp
        ral
        shld    SPSAV
        lxi     sp, landing_stack
        push    psw
        lda     POROM
        sta     program_bank
        call    select_bank3
        jmp     store_registers

        section bank3
store_registers:
        lhld    HLSAV
        mov     a, h
        mov     h, l
        mov     l, a
        shld    HLSAV
        mov     l, d
        mov     h, e
        shld    DESAV
        mov     l, b
        mov     h, c
        shld    BCSAV
        pop     b
        mov     a, c
        sta     AFSAV + 1
        call    choose_monitor_stack
        mov     a, b
        cpi     AFTER_STEP
        jz      report_step
        jmp     greet_in_monitor
