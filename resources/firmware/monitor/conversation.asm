; The monitor's prompt, and how it reads and prints (docs/reference/monitor.md section 1).

SPARE_MONITOR_STACK     equ     STACK_TOP - 30H
LOWEST_MONITOR_STACK    equ     SRBOT + 50H
LONGEST_NAME            equ     LINE_BUFFER_SIZE - 1

        section bank0
statement_ut:
        jmp     enter_monitor

        section bank3, UTENTRY
monitor_by_restart:
        jmp     enter_monitor

        section bank3
; Where enter_monitor goes on, once the registers are stored.
greet_in_monitor:
        lxi     h, 0
        shld    CURRNT                  ; No program runs, so W prompts.
        call    reset_program_state
        call    PMSGR
        dw      monitor_banner
        jmp     monitor_prompt

; Drops the command.
monitor_error:
        call    CRLF
        call    print_char_inline
        db      '?'
        ; Falls through.

; Reads and obeys commands. A command may change all registers, and returns or jumps here.
monitor_prompt:
        call    choose_monitor_stack
        ei
        call    CRLF
        call    print_char_inline
        db      '>'
        lxi     h, monitor_prompt
        push    h
        call    read_monitor_key
        lxi     h, monitor_commands - 2
.find:  inx     h
        inx     h
        cmp     m                       ; The table is in order, and ends above every key.
        jc      monitor_error
        inx     h
        jnz     .find
        call    load_hl
        pchl

        section bank3
monitor_banner:
        db      FORM_FEED, 'OPEN MONITOR', 0

monitor_command macro letter, routine
        db      letter
        dw      routine
        endm

        section bank3
monitor_commands:
        monitor_command 'B', RINIT
        monitor_command 'D', display_memory
        monitor_command 'F', fill_memory
        monitor_command 'G', go_to_program
        monitor_command 'L', look_at_program
        monitor_command 'M', move_memory
        monitor_command 'R', read_memory_file
        monitor_command 'S', substitute_memory
        monitor_command 'V', examine_vectors
        monitor_command 'W', write_memory_file
        monitor_command 'X', examine_registers
        monitor_command 'Z', reset_registers
        db      0FFH

        section bank3
; Empties the monitor's stack. It lies below the program's, so that a program that was stopped can
; go on, with one word to spare for push_for_program. If S is elsewhere, it lies clear of what
; the program may have left at the top of the stack page.
; Changes: A, DE, HL, SP, flags
choose_monitor_stack:
        pop     d
        lhld    SPSAV
        dcx     h
        dcx     h
        mov     a, h
        cpi     high SRBOT
        jnz     .spare
        mov     a, l
        cpi     low LOWEST_MONITOR_STACK
        jnc     .chosen
.spare: lxi     h, SPARE_MONITOR_STACK
.chosen:
        sphl
        xchg
        pchl

        section bank3
; Waits for a key and echoes it, unless it is LEFT. BREAK is swallowed.
; Out:     A = the key
; Changes: A, flags
swallow_break:
        call    acknowledge_break
read_monitor_key:
        call    wait_key
        jc      swallow_break
        ani     ASCII_BITS
        cpi     KEY_LEFT
        rz
        jmp     OUTC

        section bank3
; Reads the operands of a command that takes three.
; Out:     DE, HL, BC = the numbers
; Changes: all
read_three_numbers:
        call    read_two_numbers
        call    require_space
        push    h
        call    read_hex_number
        mov     b, h
        mov     c, l
        pop     h
        ret

        section bank3
; Out:     DE = the first number; the second as read_hex_number gives it
; Changes: A, B, DE, HL, flags
read_two_numbers:
        call    read_hex_number
; The same, when the first has been read.
read_second_number:
        call    require_space
        xchg
        ; Falls through.

; Reads hexadecimal digits up to SPACE, RETURN or LEFT. The last four count.
; Out:     HL = the number, A = the key that ended it, B = 1 if there were digits and else 0
; Changes: A, B, HL, flags
read_hex_number:
        lxi     h, 0
        mov     b, h
.key:   call    read_monitor_key
        cpi     ' '
        rz
        cpi     CR
        rz
        cpi     KEY_LEFT
        rz
        sui     '0'
        cpi     10
        jc      .digit
        sui     'A' - '0'
        cpi     6
        jnc     monitor_error
        adi     10
.digit: rept    4
        dad     h
        endm
        ora     l
        mov     l, a
        mvi     b, 1
        jmp     .key

        section bank3
; An error unless A is SPACE, which alone may end a number that is not the last.
; Changes: flags
require_space:
        cpi     ' '
        rz
        jmp     monitor_error

        section bank3
; Reads a file's name, if SPACE ended the number before it.
; In:      A = the key that ended that number
; Out:     HL = the name, with its length byte first
; Changes: A, DE, HL, flags
read_file_name:
        lxi     h, line_buffer
        mvi     m, 0
        cpi     ' '
        rnz
        mov     d, h
        mov     e, l
.key:   call    read_monitor_key
        cpi     CR
        rz
        assert  LONGEST_NAME eq 7FH
        inr     m
        jm      monitor_error
        inx     d
        stax    d
        jmp     .key

        section bank3
; Print HL, or A, in hexadecimal with leading zeros.
; Changes: A, flags
print_hex_word:
        mov     a, h
        call    print_hex_byte
        mov     a, l
print_hex_byte:
        push    psw
        rept    4
        rrc
        endm
        call    .digit
        pop     psw
.digit: ani     0FH
        cpi     10
        jc      .decimal
        adi     'A' - '0' - 10
.decimal:
        adi     '0'
        jmp     OUTC
