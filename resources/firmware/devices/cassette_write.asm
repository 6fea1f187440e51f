; The cassette motors, and writing files (docs/reference/devices.md sections 5 to 7).
;
; The signal is timed by loops of 15 ticks, which keep to ROM and registers. The work between two
; cells falls in the last part of the first, so that part is shortened by as many passes.

LEADER_CELLS            equ     2024
TRAILER_CELLS           equ     74
START_BYTE              equ     55H
FIRST_CHECKSUM          equ     56H

PASSES_BETWEEN_CELLS    equ     9
PASSES_BETWEEN_BITS     equ     11
PASSES_BETWEEN_BYTES    equ     21      ; A little more than they take, for the sake of blocks.

        section fixed, CASST
; Starts the chosen cassette's motor, and waits for it to come up to speed.
; Changes: nothing
start_motor_and_wait:
        call    start_motor
        jmp     DELAY

; Starts the motor that CASSL names, and stops the other.
; Changes: nothing
start_motor:
        push    psw
        lda     CASSL
        jmp     run_motors_and_pop

        section fixed, CRCLOSE
; Changes: nothing
stop_motors:
        push    psw
        xra     a
; Runs the motors whose bits are in A. PSW is on the stack.
run_motors_and_pop:
        push    b
        ani     MOTORS_OFF
        mov     b, a
        lda     POROM
        ori     MOTORS_OFF
        xra     b
        call    set_output_port
        jmp     pop_b_psw_return

        section fixed, CWOPEN
; Begins a file. Outside a program it first prompts, and waits for SPACE.
; In:      A = the type, HL = the name, with its length byte first
; Out:     interrupts off
; Changes: A, DE, HL, flags
open_for_writing:
        push    b
        push    h
        push    psw
        lhld    CURRNT
        mov     a, h
        ora     l
        cz      ask_for_recording
        di
        call    CASST
        lhld    TAPSL
        lxi     b, LEADER_CELLS
        call    write_run_of_cells
        mvi     a, START_BYTE
        call    write_tape_byte
        pop     psw
        call    write_tape_byte
        pop     h
        pop     b
        mov     e, m
        mvi     d, 0
        inx     h
        jmp     CWBLK

        section fixed
; Changes: A, flags
ask_for_recording:
        call    PMSGR
        dw      .text
        call    WSPACE
        jc      hard_break
        jmp     CRLF
.text:  db      CR, 'SET RECORD,START TAPE,TYPE SPACE', 0

        section fixed, CWBLK
; Writes a block: its length, a checksum, the data, a checksum.
; In:      HL = the data, DE = its length
; Out:     HL past the data
; Changes: A, HL, flags
write_tape_block:
        push    b
        push    d
        mvi     b, FIRST_CHECKSUM
        mov     a, d
        call    write_tape_byte
        mov     a, e
        call    write_tape_byte
        mov     a, b
        call    write_tape_byte
        mvi     b, FIRST_CHECKSUM
.next:  mov     a, d
        ora     e
        jz      .checksum
        mov     a, m
        inx     h
        dcx     d
        call    write_tape_byte
        jmp     .next
.checksum:
        mov     a, b
        call    write_tape_byte
        pop     d
        pop     b
        ret

        section fixed, CWCLOSE
close_after_writing:
        jmp     write_trailer

        section fixed
; Ends a file, and stops the motors.
; Out:     interrupts on
; Changes: A, flags
write_trailer:
        push    b
        push    d
        push    h
        lhld    TAPST
        lxi     b, TRAILER_CELLS
        call    write_run_of_cells
        call    CRCLOSE
        ei
        jmp     pop_hdb_return

        section fixed
; Writes a leader or trailer, and the bit 1 that ends it.
; In:      HL = the cells' constants, BC = their number
; Changes: all
write_run_of_cells:
        mvi     e, PASSES_BETWEEN_CELLS
        push    h
        call    write_cell
        pop     h
        dcx     b
        mov     a, b
        ora     c
        jnz     write_run_of_cells
        lhld    TAPSD
        ; Falls through.

; Writes two square cycles.
; In:      H, L = their constants; E = the passes to leave out at the end, plus 1
; Changes: A, D, H, flags
write_cell:
        mov     d, h
        dcr     d                       ; The steps to the second cycle take two passes.
        dcr     d
        call    .cycle
        mov     h, l
        mov     a, l
        sub     e
        jnc     .shortened
        xra     a
.shortened:
        inr     a
        mov     d, a
.cycle: lda     POROM
        ori     TAPE_OUTPUT
        sta     PORO
.high:  dcr     h
        jnz     .high
        nop
        nop
        dcr     a
        sta     PORO
.low:   dcr     d
        jnz     .low
        ret

        section fixed
; In:      A = a byte, B = the checksum so far
; Out:     B = the checksum with that byte
; Changes: A, B, C, flags
write_tape_byte:
        push    d
        push    h
        mov     c, a
        xra     b
        rlc
        push    psw
        mvi     b, 8
        mvi     e, PASSES_BETWEEN_BITS
.bit:   lhld    TAPSD
        mov     a, c
        add     a
        mov     c, a
        jc      .chosen
        mov     a, h                    ; A bit 0 has the short cycle first.
        mov     h, l
        mov     l, a
.chosen:
        dcr     b
        jz      .last
        call    write_cell
        jmp     .bit
.last:  mvi     e, PASSES_BETWEEN_BYTES
        call    write_cell
        pop     b
        pop     h
        pop     d
        ret
