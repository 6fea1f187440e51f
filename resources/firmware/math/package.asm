; The functions of RST 4, which work on MACC and the number M at HL (numbers.md section 8).

        section bank1, MATHTAB
; Each code calls operate_on_macc, whose return address tells it which row of `operations` is meant.
; The four that only move a number need no such help.
math_functions:
        rept    4
        call    operate_on_macc
        endm
        jmp     macc_from_memory        ; 0C
        jmp     macc_to_memory          ; 0F
        jmp     macc_from_registers     ; 12
        jmp     macc_to_registers       ; 15
        rept    31
        call    operate_on_macc
        endm
        ret                             ; 75 and 78 do nothing.
        dw      0
        ret

        section bank1
operations:
        jmp     fpt_add                 ; 00
        jmp     fpt_subtract            ; 03
        jmp     fpt_multiply            ; 06
        jmp     fpt_divide              ; 09
        ds      4 * 3, 0                ; 0C to 15
        jmp     fpt_abs                 ; 18
        jmp     fpt_negate              ; 1B
        jmp     fpt_truncate            ; 1E
        jmp     fpt_frac                ; 21
        jmp     fpt_power               ; 24
        jmp     fpt_log                 ; 27
        jmp     fpt_exp                 ; 2A
        jmp     fpt_logt                ; 2D
        jmp     fpt_alog                ; 30
        jmp     fpt_sqr                 ; 33
        jmp     fpt_sin                 ; 36
        jmp     fpt_cos                 ; 39
        jmp     fpt_tan                 ; 3C
        jmp     fpt_asin                ; 3F
        jmp     fpt_acos                ; 42
        jmp     fpt_atn                 ; 45
        jmp     fpt_to_int              ; 48
        jmp     int_to_fpt              ; 4B
        jmp     int_add                 ; 4E
        jmp     int_subtract            ; 51
        jmp     int_multiply            ; 54
        jmp     int_divide              ; 57
        jmp     int_modulo              ; 5A
        jmp     int_abs                 ; 5D
        jmp     int_negate              ; 60
        jmp     int_and                 ; 63
        jmp     int_or                  ; 66
        jmp     int_xor                 ; 69
        jmp     int_not                 ; 6C
        jmp     int_shift_left          ; 6F
        jmp     int_shift_right         ; 72

        section bank1
; MACC = MACC with M, by the operation of the code that called this.
; Changes: nothing else
operate_on_macc:
        shld    parked_address
        xthl
        push    psw
        push    b
        push    d
        lxi     d, operations - (math_functions + 3)
        dad     d
        call    .run
        call    store_macc
        pop     d
        pop     b
        pop     psw
        pop     h
        ret
.run:   push    h
        lhld    parked_address
        mov     b, h
        mov     c, l
        jmp     load_macc

        section bank1
; Codes 0C and 0F: copy M to MACC, and MACC to M.
; Changes: nothing else
macc_from_memory:
        push    h
        push    d
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        xchg
        shld    FPAC
        xchg
        mov     e, m
        inx     h
        mov     d, m
        xchg
        shld    FPAC + 2
        pop     d
        pop     h
        ret

        section bank1
macc_to_memory:
        push    psw
        push    b
        push    d
        push    h
        mov     b, h
        mov     c, l
        call    load_macc
        ; Falls through.

; Stores DEHL at BC, and restores all the registers.
store_and_restore:
        call    store_number
        jmp     pop_all_return

        section bank1
; Code 12.
; In:      A, B, C, D = the new MACC
macc_from_registers:
        push    h
        mov     l, a
        mov     h, b
        shld    FPAC
        mov     l, c
        mov     h, d
        shld    FPAC + 2
        pop     h
        ret

        section bank1
; Code 15.
; Out:     A, B, C, D = MACC
macc_to_registers:
        push    h
        lhld    FPAC
        mov     a, l
        mov     b, h
        lhld    FPAC + 2
        mov     c, l
        mov     d, h
        pop     h
        ret
