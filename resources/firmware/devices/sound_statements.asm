; SOUND, NOISE, ENVELOPE and TALK (docs/reference/devices.md section 3). The statements only set up
; the control blocks that sound_steps.asm describes, once all their operands are known to be good.
; Each takes BC past its token, leaves it past the statement, and changes all else.

TONE_CHANNELS           equ     3
ENVELOPES               equ     2
TOP_LEVEL               equ     16
SOUND_MODES             equ     4       ; Bit 0 is tremolo, bit 1 glissando.

        section bank0
statement_sound:
        call    next_is_absent
        jz      SNDINI
        mvi     a, TONE_CHANNELS
        call    evaluate_below
        mov     l, a
        call    next_is_absent
        jz      .off
        call    evaluate_envelope_and_volume
        mvi     a, SOUND_MODES
        call    evaluate_below
        mov     h, a
        push    h
        call    evaluate_word
        xthl
        push    h
        call    start_envelope
        pop     d
        mov     a, d
        ani     1
        mov     m, a
        inx     h
        inx     h
        mov     a, d
        rar                             ; ANI has cleared the carry.
        inr     a
        mov     e, m
        mov     m, a
        inx     h
        assert  PERIOD_PENDING eq 1
        dcr     e
        cz      take_pending_period
        inx     h
        inx     h
        pop     d
        mov     m, e
        inx     h
        mov     m, d
        ei
        ret
.off:   mov     a, l
        call    find_control_block
        mvi     m, CHANNEL_OFF
        rrc
        rrc
        ori     SQUARE_WAVE
        sta     SNDC
        ret

        section bank0
; Programs set a pitch and glide away from it in the next statement, which may come before any
; step has. So the period last asked for becomes the present one.
; In:      HL at offset 10
; Changes: DE
take_pending_period:
        inx     h
        inx     h
        mov     e, m
        inx     h
        mov     d, m
        dcx     h
        dcx     h
        mov     m, d
        dcx     h
        mov     m, e
        ret

        section bank0
statement_noise:
        call    next_is_absent
        jz      .off
        call    evaluate_envelope_and_volume
        mvi     l, NOISE_CHANNEL
        call    start_envelope
        xra     a
        mov     m, a
        inx     h
        mov     m, a
        ei
        ret
.off:   push    b
        mvi     a, CHANNEL_OFF
        sta     NCB
        xra     a
        mvi     c, NOISE_CHANNEL
        call    set_volume
        pop     b
        ret

        section bank0
; Out:     E = the envelope's offset from ENVST, D = the volume
; Changes: A, BC, DE, flags
evaluate_envelope_and_volume:
        call    evaluate_envelope_number
        mvi     a, LOUDEST + 1
        call    evaluate_below
        mov     d, a
        ret

        section bank0
; Out:     A and E = the envelope's offset from ENVST
; Changes: A, BC, E, flags
evaluate_envelope_number:
        mvi     a, ENVELOPES
        call    evaluate_below
        assert  ENVELOPE_SIZE eq 40H
        rrc
        rrc
        mov     e, a
        ret

        section bank0
; Turns a channel on at the start of an envelope, and lets the sound interrupt in.
; In:      L = the channel, E = the envelope's offset from ENVST, D = the volume
; Out:     HL at offset 7 of the control block; interrupts off, until the caller has filled it
; Changes: A, DE, HL, flags
start_envelope:
        mov     a, l
        call    find_control_block
        mov     a, d
        push    h
        mvi     d, 0
        lxi     h, ENVST
        dad     d
        xchg
        pop     h
        di
        mvi     m, 0
        inx     h
        mov     m, e                    ; The envelope's first byte, 0, is a time that is over.
        inx     h
        mov     m, d
        inx     h
        inx     d
        mov     m, e
        inx     h
        mov     m, d
        inx     h
        add     a
        add     a
        add     a
        mov     m, a
        inx     h
        inx     h
        lda     TICIM
        ori     MASK_SOUND
        jmp     set_interrupt_mask

        section bank0
; In:      A = a channel
; Out:     HL = its control block
; Changes: HL, flags
find_control_block:
        lxi     h, SCB0 - CONTROL_BLOCK_SIZE
        push    psw
        push    d
        lxi     d, CONTROL_BLOCK_SIZE
.next:  dad     d
        dcr     a
        jp      .next
        pop     d
        pop     psw
        ret

        section bank0
; The table is complete after each pair, since a sound may be playing it and an error may follow.
statement_envelope:
        call    evaluate_envelope_number
        lxi     h, ENVST
        call    DADA
        mvi     m, 0
        ldax    b
        inx     b
        mov     d, a
.pair:  dcr     d
        jm      .held
        call    .level
        call    evaluate_byte
        sui     1
        jc      error_out_of_range
        call    .store
        mvi     m, ENVELOPE_END
        dcx     h
        jmp     .pair
.held:  call    next_is_absent
        rz
        call    .level
        mvi     a, ENVELOPE_END
; Stores the level E and the time A after HL, and leaves HL past them.
.store: inx     h
        mov     m, e
        inx     h
        mov     m, a
        inx     h
        ret
.level: mvi     a, TOP_LEVEL + 1
        call    evaluate_below
        mov     e, a
        ret

TALK_VOLUME             equ     08H     ; Plus the channel. The codes below it are periods.
TALK_PAUSE              equ     0CH
TALK_CALL               equ     0DH

        section bank0
statement_talk:
        call    evaluate_word
        ; Falls through.

; Plays a list of TALK codes. Any code above those that are defined ends it.
; In:      HL = the list
; Changes: A, DE, HL, flags
talk:
        mov     a, m
        cpi     TALK_CALL + 1
        rnc
        lxi     d, talk                 ; Each action returns there.
        push    d
        inx     h
        mov     e, m
        inx     h
        cpi     TALK_VOLUME
        jc      .word
        cpi     TALK_PAUSE
        jc      .volume
.word:  mov     d, m
        inx     h
        push    d
        cpi     TALK_CALL
        rz
        pop     d
        cpi     TALK_PAUSE
        jz      .pause
        push    h
        call    write_period
        pop     h
        ret
.pause: dcx     d
        mov     a, d
        ora     e
        jnz     .pause
        ret
.volume:
        push    b
        sui     TALK_VOLUME
        mov     c, a
        mov     a, e
        call    set_volume
        pop     b
        ret
