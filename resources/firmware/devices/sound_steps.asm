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

        section fixed
; Sets a channel's volume bits.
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

        section bank1
; Takes one step for every channel that is on.
; Changes: A, HL, flags
step_sounds:
        push    b
        push    d
        lxi     h, SCB0
        mvi     c, 0
.channel:
        mov     a, m
        inr     a
        push    h
        cnz     step_channel
        pop     h
        lxi     d, CONTROL_BLOCK_SIZE
        dad     d
        inr     c
        mov     a, c
        cpi     NOISE_CHANNEL + 1
        jnz     .channel
        jmp     pop_db_return

        section bank1
; In:      HL = a control block, C = its channel
; Changes: A, B, DE, HL, flags
step_channel:
        call    step_envelope
        call    step_volume
        mov     a, c
        cpi     NOISE_CHANNEL
        rz
        jmp     step_period

        section bank1
; In:      HL = a control block
; Out:     E = the envelope's level now, HL at offset 5
; Changes: A, B, DE, HL, flags
step_envelope:
        mov     b, m
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        ldax    d
        inr     b
        cmp     b
        jnc     .level
        mvi     b, 0
        inx     d
        inx     d
.level: dcx     d
        ldax    d
        ora     a
        jp      .store
        inx     h                       ; The end of a list that repeats.
        mov     e, m
        inx     h
        mov     d, m
        dcx     h
        dcx     h
        mvi     b, 0
.store: ldax    d
        inx     d
        mov     m, d
        dcx     h
        mov     m, e
        dcx     h
        inr     b                       ; The count stops short of CHANNEL_OFF.
        jz      .counted
        dcr     b
        mov     m, b
.counted:
        lxi     d, 5
        dad     d
        mov     e, a
        ret

        section bank1
; Scales the volume by the level, adds the tremolo, and moves the output half way there.
; In:      E = the level, HL at offset 5, C = the channel
; Out:     HL at offset 9
; Changes: A, B, DE, HL, flags
step_volume:
        mov     a, m
        inx     h
        push    h
        add     a                       ; The volume's four bits go out at the top of HL as the
        mov     h, a                    ; product comes in at the bottom.
        mvi     d, 0
        mov     l, d
        rept    4
        local   skip
        dad     h
        jnc     skip
        dad     d
skip:
        endm
        mov     a, l
        pop     h
        adi     8
        rept    4
        rrc
        endm
        ani     LOUDEST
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
        inx     h
        jmp     set_volume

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
; In:      HL at offset 9, C = a tone channel
; Changes: A, B, DE, HL, flags
step_period:
        mov     a, m
        dcr     a
        rm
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
        add     a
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
