; PDL (docs/reference/devices.md section 4, hardware.md section 7).

PADDLE_INPUTS           equ     6
COUNT_ONCE              equ     30H     ; The 8253's control words for counter 0.
LATCH_COUNT             equ     00H
SHORTEST_PULSE          equ     49      ; Ticks, at position 0.
PULSE_WAIT              equ     24      ; Passes of 15 ticks: longer than the pulse of position 255.

        section bank0
; In:      BC at the argument
; Out:     DEHL = the position, BC past the argument
; Changes: all
function_pdl:
        mvi     a, PADDLE_INPUTS
        call    evaluate_below
        far     read_paddle
        jmp     return_byte

        section bank1
; Times a paddle's pulse with counter 0, which silences sound channel 0.
; In:      A = the input, 0-5
; Out:     A = its position
; Changes: A, DE, HL, flags
read_paddle:
        ori     PADDLE_ENABLE
        di
        call    .select
        lxi     d, SNDC
        mvi     a, COUNT_ONCE
        stax    d
        lxi     h, 0FFFFH
        shld    SND0
        lda     PDLST
        mvi     a, PULSE_WAIT
.wait:  dcr     a
        jnz     .wait
        assert  LATCH_COUNT eq 0
        stax    d
        call    .select
        lhld    SND0
        mvi     a, SQUARE_WAVE
        stax    d
        ei
        xchg
        lxi     h, 0FFFFH - SHORTEST_PULSE
        call    SUBDE
        mvi     a, 0
        rc
        cmp     h
        sbb     a                       ; 255 if H is not 0.
        ora     l
        ret
.select:
        mov     l, a
        lda     POROM
        ani     not PADDLE_BITS
        ora     l
        jmp     set_output_port
