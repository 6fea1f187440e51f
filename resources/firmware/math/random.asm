; RND (numbers.md section 7).

RANDOM_BITS             equ     23
; One step of the generator is 59 * s + this.
RANDOM_ADDEND_HIGH      equ     73H
RANDOM_ADDEND_LOW       equ     5941H
RANDOM_STEPS            equ     5

        section bank1
; RND.
; In, out: DEHL
; Changes: A, flags
fpt_random:
        push    b
        mov     a, e
        ora     a
        jp      random_noise
        call    set_operand
        mov     a, d
        ora     a
        lxi     b, RNUM
        cm      store_number            ; A negative argument is the seed.
        lxi     h, RNUM
        call    load_number
        mov     a, e
        mvi     b, RANDOM_STEPS
.step:  mov     c, a                    ; 59 is 111011 in binary.
        mov     d, h
        mov     e, l
        irp     bit, <1, 1, 0, 1, 1>
        dad     h
        adc     a
        if      bit
        dad     d
        adc     c
        endif
        endm
        lxi     d, RANDOM_ADDEND_LOW
        dad     d
        aci     RANDOM_ADDEND_HIGH
        dcr     b
        jnz     .step
        ori     MANTISSA_OF_HALF        ; It is stored as an FPT from 1 to 2.
        mov     e, a
        mvi     d, 1
        lxi     b, RNUM
        call    store_number
        call    random_fraction
        lxi     b, operand
        call    fpt_multiply
        pop     b
        ret

        section bank1
; The rest of RND(0), which reads the hardware's noise.
; In:      the caller's BC on the stack
random_noise:
        mvi     b, RANDOM_BITS
.bit:   xra     a                       ; The source is slow: this takes about 2 ms.
.wait:  dcr     a
        jnz     .wait
        inr     a
        call    shift_left
        lda     PORI
        ani     RANDOM_BIT
        jz      .count
        inx     h
.count: dcr     b
        jnz     .bit
        pop     b
        ; Falls through.

; Out:     DEHL = the FPT of the low 23 bits of EHL, divided by 2^23
; Changes: A, flags
random_fraction:
        push    b
        mov     a, e
        ani     7FH
        mov     e, a
        widen_mantissa
        lxi     b, 0100H                ; Exponent 1, positive.
        jmp     finish_function
