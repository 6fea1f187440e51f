; Between the two types, and the whole and broken parts of an FPT (numbers.md section 2).

        section fixed
; Cuts an FPT towards zero to an INT.
; In, out: DEHL
; Changes: A, flags
fpt_to_int:
        mov     a, d
        dcr     a
        cpi     16
        jnc     .other
        mov     l, h                    ; From 1 to 65535: shift the whole part left into AH.
        mov     h, e
        sui     8
        jnc     .count
        mov     l, e
        mvi     h, 0
        adi     8
.count: mov     d, a
        xra     a
        mov     e, a
.shift: dad     h
        adc     a
        dcr     d
        jp      .shift
        mov     l, h
        mov     h, a
        mov     d, e
        ret
.other: mov     a, d
        add     a
        jm      zero_result
        jz      zero_result
        jc      .negative
        mvi     a, 32
        sub     d
        jz      math_overflow
        jc      math_overflow
        widen_mantissa
        push    b
        call    shift_right
        pop     b
        ret
.negative:
        rrc
        mov     d, a
        call    fpt_to_int
        jmp     negate_bits

        section fixed
; Makes an INT an FPT, cutting its magnitude to 24 bits.
; In, out: DEHL
; Changes: A, flags
int_to_fpt:
        mov     a, d
        ora     e
        jnz     .other
        mvi     d, 16 + 1               ; A word: shift its top bit out, and then back in.
        ora     h
        jnz     .shift
        mov     d, a
        ora     l
        rz
        mov     h, l
        mov     l, e
        mvi     d, 8 + 1
.shift: dcr     d
        dad     h
        jnc     .shift
        mov     a, h
        rar
        mov     e, a
        mov     a, l
        rar
        mov     h, a
        mvi     l, 0
        ret
.other: push    b
        mov     c, d
        mov     a, d
        ora     a
        cm      negate_bits
        mvi     b, 32
        call    normalize
        mvi     l, 0
        call    round_normalized
        pop     b
        ret

        section bank1
; Cuts an FPT towards zero to a whole number.
; In, out: DEHL
; Out:     Z if it was whole already
; Changes: A, flags
fpt_truncate:
        mov     a, d
        ani     EXPONENT_BITS
        dcr     a
        cpi     LARGEST_EXPONENT
        jnc     .fraction
        cpi     MANTISSA_BITS
        jnc     .whole
        push    b
        push    psw
        call    find_unit_bit
        ldax    b
        dcr     a
        mov     b, a                    ; The bits below the unit, in its byte.
        pop     psw
        mvi     c, 0                    ; Gathers the lower bytes.
        cpi     16
        jnc     .cut_l
        mov     c, l
        mvi     l, 0
        cpi     8
        jnc     .cut_h
        mov     a, h
        ora     c
        mov     c, a
        mov     h, l
        irp     part, <e, h, l>
.cut_&part:
        mov     a, part
        ana     b
        mov     b, a
        xra     part
        mov     part, a
        mov     a, b
        ora     c
        pop     b
        ret
        endm
.whole: xra     a
        ret
.fraction:
        mov     a, e
        ora     a
        jmp     zero_result

        section bank1
; BASIC's INT: the largest whole number that is not above an FPT.
; In, out: DEHL
; Changes: A, flags
fpt_floor:
        mov     a, d
        ora     a
        jp      fpt_truncate
        call    fpt_truncate
        rz
        ; Falls through.

; The mirror image of fpt_increment.
; In, out: DEHL
; Changes: A, flags
fpt_decrement:
        call    fpt_negate
        call    fpt_increment
        jmp     fpt_negate

        section bank1
; FRAC.
; In, out: DEHL
; Changes: A, flags
fpt_frac:
        push    b
        push    d
        push    h
        call    fpt_truncate
        call    set_operand
        pop     h
        pop     d
        call    fpt_subtract
        pop     b
        ret

        section bank1
; SGN.
; In, out: DEHL
; Changes: A, flags
fpt_sign:
        mov     a, e
        ani     MANTISSA_OF_HALF
        rz
        mov     e, a
        ana     d
        inr     a
        mov     d, a
        lxi     h, 0
        ret
