; The errors of arithmetic, which go through the table at EVECT (numbers.md section 8).

        section fixed
; Each is jumped to in place of a return. If the handler returns, so does the operation.
; Out:     DEHL = 0
; Changes: A, flags
math_overflow:
        mvi     e, 0
        skip_word h
math_out_of_range:
        mvi     e, 2
        skip_word h
math_underflow:
        mvi     e, 4
        skip_word h
math_division_by_zero:
        mvi     e, 6
        mvi     d, 0
        lhld    EVECT
        dad     d
        call    load_hl
        push    b
        call    call_hl
        pop     b
        ; Falls through.

; Out:     DEHL = 0, which is the same in both types
zero_result:
        lxi     d, 0
        mov     h, d
        mov     l, d
        ret
