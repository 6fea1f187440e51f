; Comparing numbers (numbers.md sections 2 and 3).

        section fixed
; Compares two FPTs.
; In:      DEHL, and the number at BC
; Out:     Z if they are equal; carry if DEHL is less
; Changes: A, BC, D, flags
fpt_compare:
        ldax    b
        xra     d
        jm      signs_decide
        mov     a, d
        ora     a
        jp      .magnitudes
        call    .magnitudes
        rz
        cmc
        ret
.magnitudes:
        inx     b
        ldax    b
        ana     e                       ; The mantissa of zero is less than any other.
        jp      compare_mantissas
        dcx     b
        mov     a, d
        xri     EXPONENT_BIAS
        mov     d, a
        ldax    b
        xri     EXPONENT_BIAS
        jmp     compare_heads

        section fixed
; Compares two INTs.
; In:      DEHL, and the number at BC
; Out:     Z if they are equal; carry if DEHL is less
; Changes: A, BC, flags
int_compare:
        ldax    b
        xra     d
        jm      signs_decide
        ldax    b
        ; Falls through.

; The rest of both, without signs: A stands for the byte at BC.
compare_heads:
        cmp     d
        jnz     bytes_decide
        inx     b
        ; Falls through.
compare_mantissas:
        ldax    b
        cmp     e
        jnz     bytes_decide
        inx     b
        ldax    b
        cmp     h
        jnz     bytes_decide
        inx     b
        ldax    b
        cmp     l
        rz
bytes_decide:
        cmc
        ret
signs_decide:
        mov     a, d                    ; Z is clear already.
        ral
        ret
