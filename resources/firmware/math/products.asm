; Products without signs, on which both types and the series are built.

        section fixed
; Multiplies a word by a byte. The multiplier leaves A at the top as the product grows into it.
; In:      A, DE
; Out:     AHL = A * DE
; Changes: flags
multiply_byte:
        lxi     h, 0
        ora     a
        rz
        add     a
        jnc     .rest
        dad     d
.rest:
        irp     bit, <6, 5, 4, 3, 2, 1, 0>
        dad     h
        adc     a
        jnc     .after_&bit
        dad     d
        aci     0
.after_&bit:
        endm
        ret

        section fixed
; Multiplies two fractions of 24 bits. Zero bytes of EHL, and of the other's end, take no time.
; The product of the two lowest bytes is left out, so the result may be 1 short: see
; add_lowest_product.
; In:      EHL; BC at the other's three bytes, high first
; Out:     DEHL = the top 32 bits of the product
; Changes: A, BC, flags
multiply_mantissas:
        mov     d, e                    ; The top words go to DE and BC, the last bytes to L and H.
        mov     e, h
        mov     a, l
        mov     h, b
        mov     l, c
        mov     b, m
        inx     h
        mov     c, m
        inx     h
        mov     h, m
        mov     l, a
        inr     c
        dcr     c
        jnz     .ordered
        push    b                       ; Let the shorter be the multiplier.
        mov     b, d
        mov     c, e
        pop     d
        mov     l, h
        mov     h, a
.ordered:
        shld    lowest_bytes
        mov     a, h
        ora     l
        jz      .words
        push    d
        push    b
        mov     a, h                    ; Each last byte times the other's top word.
        call    multiply_byte
        pop     d
        push    h
        mov     b, a
        lda     lowest_bytes
        call    multiply_byte
        xchg
        xthl
        dad     d
        adc     b
        pop     d
        mov     b, a                    ; That sum moves down a byte into BC, and its carry waits.
        mov     c, h
        mov     a, l
        sta     dropped_byte
        pop     h
        mov     a, l
        mvi     l, 0
        jnc     .middle
        inr     l
.middle:
        push    h
        call    multiply_byte
        dad     b
        pop     b
        adc     c
        mov     c, h                    ; The same again, but now the byte that drops out is kept.
        mov     h, b
        mov     b, a
        mov     a, h
        mvi     h, 0
        jnc     add_top_product
        inr     h
        jmp     add_top_product
.by_byte:
        mov     a, h
        call    multiply_byte
        mov     d, a
        mov     e, h
        mov     h, l
        mvi     l, 0
        ret
.words: xchg
        mov     d, b
        mov     e, c
        ora     l
        jz      .by_byte
        ; Falls through.

; Multiplies two words. A zero byte of HL takes no time.
; Out:     DEHL = DE * HL
; Changes: A, BC, flags
multiply_words:
        push    h
        mov     a, l
        call    multiply_byte
        mov     b, a
        mov     c, h
        pop     psw
        mvi     h, 0
        ; Falls through.

; The last step of both.
; Out:     DEH = A * DE + HBC, with L kept below it
; Changes: A, BC, flags
add_top_product:
        push    h
        call    multiply_byte
        dad     b
        pop     b
        adc     b
        mov     d, a
        mov     e, h
        mov     h, l
        mov     l, c
        ret

        section fixed
; Makes the result of multiply_mantissas exact.
; In, out: DEHL
; Changes: A, flags
add_lowest_product:
        push    d
        push    h
        lhld    lowest_bytes
        mov     a, h
        mov     e, l
        mvi     d, 0
        call    multiply_byte
        lda     dropped_byte
        add     h
        pop     h
        pop     d
        rnc
        inr     l
        rnz
        inr     h
        rnz
        inx     d
        ret

        section bank1
; Multiplies 32 bits by a word.
; In:      DEHL, BC
; Out:     DEHL = the product; carry set if it does not fit
; Changes: A, BC, flags
multiply_long:
        push    h
        push    b
        xchg
        mov     d, b
        mov     e, c
        mov     a, h
        ora     l
        jz      .lower
        call    multiply_words
        mov     a, d
        ora     e
.lower: pop     d
        xthl
        push    psw
        call    multiply_words
        pop     psw
        pop     b
        xchg
        dad     b
        xchg
        rc
        adi     0FFH                    ; Carries unless the upper product fitted a word.
        ret
