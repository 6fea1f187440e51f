; The clock, keyboard and sound interrupts (docs/reference/system.md section 4).
; Each handler is entered from its RST stub, with the caller's HL on the stack, and keeps all
; registers. The stack is small, so none interrupts another's work. Only the stack's own interrupt
; may, and must: after a lost push, a handler would return to nowhere.

FLASH_FRAMES            equ     15
KEYBOARD_PERIOD         equ     255     ; In timer steps of 64 microseconds.
SOUND_PERIOD            equ     80
HARD_BREAK_SCANS        equ     32
BREAK_ACTED_ON          equ     0FFH    ; In KBRFL.

        section ram
scan_phase:     ds      1               ; Counts keyboard interrupts; every second one scans.

admit_stack_interrupt macro
        mvi     a, MASK_STACK
        sta     TICMSK
        ei
        endm

        section fixed, CLKINT
; Every frame: counts TIMER down, and now and then flashes the cursor.
clock_interrupt:
        push    psw
        lhld    TIMER
        mov     a, h
        ora     l
        jz      .flash
        dcx     h
        shld    TIMER
.flash: lxi     h, CTIMR
        dcr     m
        jnz     leave_interrupt
        mvi     m, FLASH_FRAMES
        admit_stack_interrupt
        screen_call SCREEN_FLASH
        di
        ; Falls through.

; Ends a handler that has pushed PSW.
leave_interrupt:
        lda     TICIM
        sta     TICMSK
        pop     psw
; Ends a handler; also all that RST 0 does.
ignore_interrupt:
        pop     h
        ei
        ret

        section fixed, SNDINT
; Every 5 ms, from the first SOUND or NOISE on: steps the envelopes.
sound_interrupt:
        push    psw
        mvi     a, SOUND_PERIOD
        sta     SNDIAD
        lda     SCB0                    ; Little time is lost while every channel is off.
        irp     block, <SCB1, SCB2, NCB>
        lxi     h, block
        ana     m
        endm
        inr     a
        jz      admit_clock
        admit_stack_interrupt
        lda     POROM
        push    psw
        ani     not BANK_BITS
        ori     SELECTS_BANK1
        sta     POROM
        sta     PORO
        call    step_sounds
        pop     psw
        call    set_output_port
        ; Falls through.

; Ends the keyboard and sound handlers. A frame interrupt that is waiting gets its turn first,
; even if the program has masked it.
admit_clock:
        mvi     a, MASK_STACK or MASK_CLOCK
        sta     TICMSK
        ei
        nop
        di
        jmp     leave_interrupt

        section fixed, KBINT
; Every 16 ms. Every second time it scans the keys, if KNSCAN allows, and looks at BREAK.
keyboard_interrupt:
        push    psw
        mvi     a, KEYBOARD_PERIOD
        sta     KBIAD
        lxi     h, scan_phase
        inr     m
        mov     a, m
        rar
        jc      admit_clock
        admit_stack_interrupt
        lda     KNSCAN
        ora     a
        jnz     .break
        lda     POROM                   ; Quicker than `far`, and shallower.
        push    psw
        call    select_bank3
        call    scan_keys
        pop     psw
        call    set_output_port
.break: call    look_at_break
        jz      admit_clock
        inr     m
        mov     a, m
        cpi     HARD_BREAK_SCANS
        jc      admit_clock
        ; Falls through.

; Abandons whatever is running, for the prompt (devices.md section 1). Does not return.
hard_break:
        lxi     sp, STACK_TOP
        call    acknowledge_break
        call    restart_timers
        ei
        jmp     RSTART

        section fixed
; Gets the interrupts going again, after a handler may have been cut short.
; Changes: A, flags
restart_timers:
        mvi     a, KEYBOARD_PERIOD
        sta     KBIAD
        mvi     a, SOUND_PERIOD         ; While it is masked, the request just waits.
        sta     SNDIAD
        lda     TICIM
        ori     MASK_STACK or MASK_KEYBOARD or MASK_CLOCK
        ; Falls through.

; Writes A to the interrupt mask and its copy.
; Changes: nothing
set_interrupt_mask:
        sta     TICIM
        sta     TICMSK
        ret
