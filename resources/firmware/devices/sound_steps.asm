; The sound hardware, and the steps of envelope, tremolo and glissando that the sound interrupt
; takes (docs/reference/devices.md section 3).
;
; A control block, which the code walks in order:
;    0 steps spent at this level, or CHANNEL_OFF     7 0, or the tremolo's phase
;    1 address of this level's time byte             8 the volume last written
;    3 address of the envelope's first level         9 0 period reached, 1 to be set, 2 gliding
;    5 the volume asked for, times 8                10 the present period
;    6 that volume scaled by the level              12 the period asked for

CONTROL_BLOCK_SIZE      equ     SCB1 - SCB0
CHANNEL_OFF             equ     0FFH
NOISE_CHANNEL           equ     3
LOUDEST                 equ     15
TREMOLO_DEPTH           equ     4
PERIOD_PENDING          equ     1
PERIOD_GLIDING          equ     2
ENVELOPE_SIZE           equ     64
ENVELOPE_END            equ     0FFH    ; As a time: for ever. As a level: repeat.
SQUARE_WAVE             equ     36H     ; The 8253's control word for counter 0.
NEXT_COUNTER            equ     40H

        section bank3
; Silences all, and makes both envelopes a held level of 0.
; In:      zeroed control blocks and envelopes
; Changes: A, flags
init_sound:
        mvi     a, ENVELOPE_END
        sta     ENVST + 2
        sta     ENVST + ENVELOPE_SIZE + 2
        jmp     SNDINI

        section fixed, SNDINI
; SOUND OFF. The steps are stopped first, so an interrupt does no harm.
; Changes: A, flags
silence_all:
        mvi     a, CHANNEL_OFF
        sta     SCB0
        sta     SCB1
        sta     SCB2
        sta     NCB
        mvi     a, SQUARE_WAVE
.counter:
        sta     SNDC
        adi     NEXT_COUNTER
        cpi     SQUARE_WAVE + 3 * NEXT_COUNTER
        jnz     .counter
        push    h
        lxi     h, 0
        jmp     clear_volumes

        section fixed
; The rest of silence_all, which has no room for it. HL is on the stack.
clear_volumes:
        shld    POR0M
        shld    POR0
        pop     h
        ret

        section bank0
; Sets a channel's volume bits, from outside a step.
; In:      A = the volume, 0-15; C = the channel, 0-3
; Out:     interrupts on
; Changes: A, flags
set_volume:
        push    h
        push    b
        lxi     h, POR0M
        mov     b, a
        mov     a, c
        ani     2
        jz      .nibble
        inx     h
.nibble:
        mov     a, c
        rar
        mov     a, b
        mvi     b, 0FH
        jnc     .merge
        mvi     b, 0F0H
        rept    4
        add     a
        endm
.merge: di                              ; A step might change the other half of the byte.
        xra     m
        ana     b
        xra     m
        mov     m, a
        pop     b
        lhld    POR0M
        shld    POR0
        ei
        pop     h
        ret

; Takes a step for one channel, if it is on. This is written out for each, since sound that is
; playing costs BASIC these steps 190 times a second.
step_channel    macro   channel
        local   off
        lxi     h, SCB0 + channel * CONTROL_BLOCK_SIZE
        mov     a, m
        inr     a
        jz      off
        call    step_volume
        xchg
        rept    4 * (channel and 1)
        add     a
        endm
        lxi     h, POR0M + channel / 2
        xra     m
        ani     LOUDEST shl (4 * (channel and 1))
        xra     m
        mov     m, a
        if      channel ne NOISE_CHANNEL
        inx     d
        ldax    d
        dcr     a
        mvi     c, 2 * channel
        cp      step_period
        endif
off:
        endm

        section bank1
; Takes one step for every channel that is on.
; Changes: A, HL, flags
step_sounds:
        push    b
        push    d
        irp     channel, <0, 1, 2, NOISE_CHANNEL>
        step_channel channel
        endm
        lhld    POR0M
        shld    POR0
        pop     d
        pop     b
        ret

        section bank1
; Steps the envelope, scales the volume by its level, adds the tremolo, and moves the output half
; way there.
; In:      HL = a control block, A = its count of steps + 1
; Out:     A = the output, HL at offset 8
; Changes: B, DE, flags
step_volume:
        mov     b, a
        inr     a                       ; The count stops short of CHANNEL_OFF.
        jz      .counted
        mov     m, b
.counted:
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        ldax    d
        dcx     d
        cmp     b
        jc      .next_level
        ldax    d
        ora     a
        jm      .repeat
.scale: mov     d, a
        inx     h
        inx     h
        inx     h
        mov     a, m
        add     a                       ; The volume's four bits go out at the top of A as the
        rept    4                       ; product comes in at the bottom.
        local   skip
        add     a
        jnc     skip
        add     d
skip:
        endm
        adi     8
        rept    4
        rrc
        endm
        ani     LOUDEST
        inx     h
        mov     m, a
        mov     b, a
        inx     h
        mov     a, m
        ora     a
        cnz     add_tremolo
        inx     h
        mov     a, m
        cmp     b                       ; The carry rounds a rising volume up.
        adc     b
        rar
        mov     m, a
        ret

.next_level:
        inx     d
        inx     d
        ldax    d
        ora     a
        jp      .begin
.repeat:
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        dcx     h
        dcx     h
.begin: ldax    d
        inx     d
        mov     m, d
        dcx     h
        mov     m, e
        dcx     h
        mvi     m, 0
        inx     h
        inx     h
        jmp     .scale

        section bank1
; In:      HL at offset 7, B = a volume
; Out:     B = that volume with the tremolo's next step
; Changes: A, B, flags
add_tremolo:
        inr     m
        jz      add_tremolo             ; 0 would mean no tremolo.
        mov     a, m
        ani     0CH                     ; Four steps each: plain, softer, plain, louder.
        cpi     0CH
        jz      .louder
        cpi     04H
        rnz
        mov     a, b
        sui     TREMOLO_DEPTH
        mov     b, a
        rnc
        mvi     b, 0
        ret
.louder:
        mov     a, b
        adi     TREMOLO_DEPTH
        mov     b, a
        cpi     LOUDEST
        rc
        mvi     b, LOUDEST
        ret

        section bank1
; Sets a new period, or glides towards it.
; In:      DE at offset 9, zero set unless it glides; C = twice the channel
; Changes: A, B, DE, HL, flags
step_period:
        xchg
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        cnz     glide
        mvi     a, PERIOD_GLIDING
        jnz     .store
        mov     e, m
        inx     h
        mov     d, m
        dcx     h
        xra     a
.store: dcx     h
        mov     m, d
        dcx     h
        mov     m, e
        dcx     h
        mov     m, a
        mov     a, c
        jmp     write_period

        section fixed
; Writes a count to the 8253.
; In:      A = twice the channel, DE = the period
; Out:     interrupts on
; Changes: HL
write_period:
        mvi     h, high SND0
        mov     l, a
        di                              ; A step might write to the same counter.
        mov     m, e
        mov     m, d
        ei
        ret

        section bank1
; Moves a period by a 64th of itself, but by at least 1.
; In:      DE = the present period, HL at the one asked for
; Out:     DE = the next period; or zero if that would reach or pass the one asked for
; Changes: A, B, DE, flags
glide:
        ora     a
        call    .compare
        mov     b, a                    ; #FF if the period rises.
        push    h
        mov     h, d
        mov     l, e
        xra     a
        dad     h
        ral
        dad     h
        ral
        mov     l, h
        mov     h, a
        ora     l
        jnz     .direct
        inr     l
.direct:
        inr     b
        cnz     CMPHL
        dcr     b
        dad     d
        xchg
        pop     h
        sbb     a
        xra     b
        rz                              ; It has wrapped round.
        mov     a, b
        cpi     1                       ; When it falls, being equal counts as below.
        call    .compare
        xra     b
        cma
        ora     a
        ret
; A = #FF if DE, less the carry, is below the word at HL; else 0.
.compare:
        mov     a, e
        sbb     m
        inx     h
        mov     a, d
        sbb     m
        dcx     h
        sbb     a
        ret
