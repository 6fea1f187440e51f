; From power-on to the prompt (docs/reference/system.md section 3). RAM is not cleared, apart
; from the system variables, so machine code survives a reset.

TIC_RESET               equ     01H     ; Commands to TICCMD.
TIC_NORMAL              equ     0CH
BAUD_9600               equ     0C0H
RAM_SIZE_STEP           equ     1000H
FIRST_HEAP              equ     02ECH
FIRST_HEAP_SIZE         equ     0100H
VECTOR_COUNT            equ     8

        section fixed, BASE
cold_start:
        jmp     leave_reset_mapping

; The hardware shows the ROM at address 0 until the first fetch from #C003-#C7FF.
        section fixed, XDECBUF + 2
leave_reset_mapping:
        di
        mvi     a, SELECTS_BANK3 or MOTORS_OFF
        sta     PORO
        sta     POROM
        jmp     start_up

        section bank3
start_up:
        lxi     sp, STACK_TOP
        mvi     a, TIC_NORMAL or TIC_RESET
        sta     TICCMD
        mvi     a, TIC_NORMAL
        sta     TICCMD
        mvi     a, BAUD_9600
        sta     TICBAUD
        call    zero_system_variables
        call    write_restart_stubs
        call    restore_vectors
        mvi     a, MASK_STACK
        call    set_interrupt_mask
        call    init_sound
        call    IOINIT
        lxi     d, math_error_table
        lxi     h, EFETCH
        call    XINIT
        call    find_top_of_ram
        lxi     d, screen_settings
        screen_call SCREEN_INITIALISE
        far     show_start_screen
        lxi     h, FIRST_HEAP
        call    boot_from_dce_bus
        shld    HEAP
        lxi     h, FIRST_HEAP_SIZE
        shld    HSIZE
        far     basic_init
        far     RNEW
        mvi     a, MOTOR_1
        sta     CASSL
        mvi     a, FLASH_FRAMES
        sta     CTIMR
        lxi     h, KEYTAB
        ; Falls through.

; The end of start-up. Does not return.
; In:      HL = a key table
finish_start_up:
        call    KBINIT
        far     encoder_init
        call    WAITKEY
        cc      acknowledge_break
        lxi     h, text_colours_at_prompt
        screen_call SCREEN_COLORT
        jmp     RINIT

        section fixed, KBBOOT
boot_with_key_table:
        lxi     sp, STACK_TOP
        call    select_bank3
        jmp     finish_start_up

        section fixed, RINIT
; Back to BASIC from anywhere, with the banner. Program and variables are kept.
enter_basic:
        lxi     sp, STACK_TOP
        call    select_bank0
        lxi     h, basic_banner
        call    PMSG
        call    restart_timers
        ei
        jmp     ST10

        section bank0
basic_banner:
        db      FORM_FEED, 'OPEN BASIC', CR, 0

; The screen driver reads these with its own bank selected.
        section fixed
screen_settings:
        db      1, '_'                  ; The cursor flashes this character.
        db      0, 15, 0, 0             ; The start screen is white on black.
        db      0, 5, 10, 15            ; COLORG
        dw      claim_screen_memory, out_of_space_for_mode

        section fixed
text_colours_at_prompt:
        db      8, 0, 0, 8

        section bank3
; Zeroes the system variables, but for those of the screen and math packages, RND's state and the
; bytes that are left to programs.
; Changes: all
zero_system_variables:
        lxi     h, .ranges
.range: mov     b, m
        inr     b
        dcr     b
        rz
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        xra     a
.byte:  stax    d
        inx     d
        dcr     b
        jnz     .byte
        jmp     .range
cleared macro   first, limit
        db      limit - first
        dw      first
        endm
.ranges:
        cleared LKHIGH, TICIM
        cleared CURRNT, RNUM
        cleared OTSW, ENVST
        cleared ENVST, SPARE3
        cleared HEAP, WOPEN
        db      0

        section bank3
; Writes the eight stubs: NOP, PUSH H, LHLD InUSA, PCHL, and two bytes that programs may use.
; Changes: all
write_restart_stubs:
        lxi     h, RST0V
        mvi     a, low I0USA
.stub:  mvi     m, nop
        inx     h
        mvi     m, push or (h shl 3)
        inx     h
        mvi     m, lhld
        inx     h
        mov     m, a
        inx     h
        mov     m, h                    ; H is 0 throughout.
        inx     h
        mvi     m, pchl
        inx     h
        mov     m, h
        inx     h
        mov     m, h
        inx     h
        adi     2
        cpi     low (I0USA + 2 * VECTOR_COUNT)
        jnz     .stub
        ret

        section bank3
; Gives TICIM, the monitor's T and G and the eight vectors the values of its command Z2.
; In:      interrupts off
; Changes: BC, DE, HL
restore_vectors:
        lxi     d, .values
        lxi     h, .end
        lxi     b, TICIM
        jmp     MOVE
.values:
        db      MASK_STEP or MASK_STACK or MASK_KEYBOARD or MASK_CLOCK
        db      0F0H or TIC_NORMAL      ; One stop bit, 9600 baud.
        db      1BH                     ; Every port of the 8255 an input.
        dw      ignore_interrupt, UTRST, SPINT, SNDINT, MARST, SCRST, KBINT, CLKINT
.end:

        section bank3
; Sizes RAM without changing it.
; Out:     HL = its last byte
; Changes: A, DE, HL, flags
find_top_of_ram:
        lxi     d, RAM_SIZE_STEP
        lxi     h, 0
.next:  dad     d
        mov     a, m
        cma
        mov     m, a
        cmp     m
        cma
        mov     m, a
        jz      .next
        dcx     h
        ret

        section fixed, IOINIT
; Gives the jumps to the tape and console routines, and the tape speeds, their first values.
; Changes: DE, HL
init_io_vectors:
        push    b
        lxi     d, io_vector_values
        lxi     h, io_vector_values_end
        lxi     b, WOPEN
        call    MOVE
        pop     b
        ret

        section fixed
io_vector_values:
        jmp     CWOPEN
        jmp     CWBLK
        jmp     CWCLOSE
        jmp     CROPEN
        jmp     CRBLK
        jmp     CRCLOSE
        jmp     CMBLK
        db      ret, 0, 0               ; RESET
        db      ret, 0, 0               ; DOUTC
        jmp     CINC
        db      ret, 0, 0               ; IOSPR
        db      24H, 24H                ; TAPSL
        db      24H, 3CH                ; TAPSD
        db      24H, 18H                ; TAPST
io_vector_values_end:
