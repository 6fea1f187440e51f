; Sums, differences and signs of INTs (numbers.md section 3).

        section fixed
; In, out: DEHL, less the number at BC
; Changes: A, BC, flags
int_subtract:
        inx     b
        inx     b
        inx     b
        stc                             ; Adds the complement, and 1.
        irp     part, <l, h, e>
        ldax    b
        cma
        adc     part
        mov     part, a
        dcx     b
        endm
        ldax    b
        cma
        jmp     add_top_bytes

        section fixed
; In, out: DEHL, plus the number at BC
; Changes: A, BC, flags
int_add:
        inx     b
        inx     b
        inx     b
        ldax    b
        add     l
        mov     l, a
        irp     part, <h, e>
        dcx     b
        ldax    b
        adc     part
        mov     part, a
        endm
        dcx     b
        ldax    b
        ; Falls through.

; Adds A and the carry to D. A sum has overflowed if its sign is that of neither operand.
add_top_bytes:
        mov     b, a
        mov     c, d
        adc     d
        mov     d, a
        xra     b
        rp
        mov     a, d
        xra     c
        rp
        jmp     math_overflow

        section fixed
; Unary minus.
; In, out: DEHL
; Changes: A, flags
int_negate:
        mov     a, d
        ora     a
        jp      negate_bits
        ; Falls through.

; The magnitude of a negative INT, which is an overflow for -2^31.
; In, out: DEHL
; Changes: A, flags
int_magnitude:
        call    negate_bits
        rp
        jmp     math_overflow

        section fixed
; The two's complement of 32 bits.
; In, out: DEHL
; Out:     S as its top bit
; Changes: A, flags
negate_bits:
        xra     a
        sub     l
        mov     l, a
        irp     part, <h, e, d>
        mvi     a, 0
        sbb     part
        mov     part, a
        endm
        ret

        section bank1
; In, out: DEHL, made positive
; Changes: A, flags
int_abs:
        mov     a, d
        ora     a
        rp
        jmp     int_magnitude
