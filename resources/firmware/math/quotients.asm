; Division without signs, eight bits of the quotient at a time.
;
; The divisor is held in a form that lets the top byte of the remainder, in A, decide nearly every
; bit: C is the top byte of the divisor less 1, and DE the negative of the rest. If A is above C the
; divisor goes, and if below it does not. Only if they are equal are the other bytes looked at.

; Sets carry if HL is at least the rest of the divisor, when A equals C.
test_rest macro
        mov     a, l
        add     e
        mov     a, h
        adc     d
        mov     a, c
        endm

; Takes the divisor from AHL.
take_divisor macro
        dad     d
        cmc
        sbb     c
        endm

        section fixed
; Eight steps with a divisor of 24 bits.
; In:      AHL = the remainder, which is below the divisor; CDE = the divisor, as above
; Out:     AHL = the next remainder, B = the bits of the quotient
; Changes: flags
divide_step_long:
        mvi     b, 1                    ; This bit comes out at the top after eight steps.
        skip_byte
.next:  pop     psw
        dad     h
        adc     a
        jc      .goes
        cmp     c
        jc      .record
        jz      .close
.goes:  take_divisor
        ora     a
.record:
        push    psw                     ; Carry is the inverse of the bit.
        mov     a, b
        adc     a
        mov     b, a
        jnc     .next
        cma
        mov     b, a
        pop     psw
        ret
.close: test_rest
        jc      .goes
        stc
        jmp     .record

        section bank1
; Out:     CDE = the word in DE as a divisor for divide_step_word
; Changes: A
prepare_word_divisor:
        dcx     d
        mov     c, d
        mov     a, e
        cma
        mov     d, a
        mvi     e, 1                    ; So that taking the divisor also sets the quotient's bit.
        ret

        section fixed
; Eight steps with a divisor of 16 bits.
; In:      AH = the remainder, which is below the divisor; L = the next byte of the dividend;
;          CDE from prepare_word_divisor
; Out:     AH = the next remainder; L and B = the bits of the quotient
; Changes: flags
divide_step_word:
        ora     a
        jnz     .steps
        mov     a, h
        cmp     c
        jc      .too_small
        xra     a
.steps: mvi     b, 8
.next:  dad     h
        adc     a
        jc      .goes
        cmp     c
        jc      .count
        jz      .close
.goes:  take_divisor
.count: dcr     b
        jnz     .next
        mov     b, l
        ret
.close: test_rest
        jc      .goes
        jmp     .count
.too_small:
        mov     h, l
        mvi     l, 0
        mov     b, l
        ret

        section bank1
; Divides 32 bits by a word.
; In:      DEHL, BC
; Out:     DEHL = the remainder; BC = the address of the quotient, inside quotient_bytes
; Changes: A, flags
divide_by_word:
        push    b
        push    h                       ; The last two bytes wait on the stack, each as an L.
        mov     l, h
        push    h
        xchg
        mov     d, b
        mov     e, c
        inr     b
        dcr     b
        jnz     .scaled
        mov     d, e                    ; A byte is divided as 256 times itself, with a step more.
        mov     e, b
.scaled:
        call    prepare_word_divisor
        xra     a
        sta     quotient_bytes
        call    divide_step_word
        shld    quotient_bytes + 1      ; Each store overwrites the H of the one before.
        mov     b, h
        pop     h
        mov     h, b
        call    divide_step_word
        shld    quotient_bytes + 2
        mov     b, h
        pop     h
        mov     h, b
        call    divide_step_word
        shld    quotient_bytes + 3
        mov     l, h
        xthl
        inr     h
        dcr     h
        pop     h
        jz      .last_step
        mov     h, a
        lxi     d, 0
        lxi     b, quotient_bytes
        ret
.last_step:
        mvi     l, 0
        call    divide_step_word
        shld    quotient_bytes + 4
        lxi     d, 0
        mov     h, d
        mov     l, a
        lxi     b, quotient_bytes + 1
        ret
