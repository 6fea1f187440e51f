; Calling functions (basic-encoding.md section 5).

; A handler finds BC at its arguments, and returns as evaluate or string_operand does. An entry
; without its top bit is instead a routine in bank 1 from DEHL to DEHL.
IN_BANK1                equ     8000H

; In:      BC = a function's number
        section bank0
call_function:
        ldax    b
        inx     b
        add     a
        adi     low function_handlers
        mov     l, a
        mvi     h, high function_handlers
        mov     e, m
        inr     l
        mov     d, m
        xchg
        mov     a, h
        xri     high IN_BANK1
        jm      call_math_function
        pchl

; Calls the routine at AL in bank 1 on the argument at BC. Knowing which bank is selected halves
; the time of a switch.
        section fixed
call_math_function:
        mov     h, a
        call    .enter
        lda     POROM
        ani     not BANK_BITS
        jmp     set_output_port
.enter:
        push    h
        call    evaluate
        lda     POROM
        ori     SELECTS_BANK1
        sta     POROM
        sta     PORO
        ret

        section bank0, HANDLER_PAGE + low (2 * TOKEN_LAST) + 2
function_handlers:
        dw      function_abs
        dw      fpt_alog - IN_BANK1
        dw      function_asc
        dw      function_chr
        dw      function_curx
        dw      function_cury
        dw      fpt_exp - IN_BANK1
        dw      fpt_frac - IN_BANK1
        dw      function_fre
        dw      function_freq
        dw      function_getc
        dw      function_hex
        dw      function_inp
        dw      fpt_floor - IN_BANK1
        dw      function_left
        dw      function_len
        dw      function_varptr
        dw      fpt_log - IN_BANK1
        dw      fpt_logt - IN_BANK1
        dw      function_xmax
        dw      function_ymax
        dw      function_mid
        dw      function_pdl
        dw      function_peek
        dw      function_pi
        dw      function_right
        dw      fpt_random - IN_BANK1
        dw      function_scrn
        dw      fpt_sign - IN_BANK1
        dw      function_spc
        dw      fpt_sqr - IN_BANK1
        dw      function_str
        dw      function_tab
        dw      function_val
        dw      fpt_sin - IN_BANK1
        dw      fpt_cos - IN_BANK1
        dw      fpt_tan - IN_BANK1
        dw      fpt_asin - IN_BANK1
        dw      fpt_acos - IN_BANK1
        dw      fpt_atn - IN_BANK1
        assert  $ - function_handlers = 2 * FUNCTION_COUNT

        section bank0
function_abs:
        call    evaluate
        jmp     fpt_abs

        section bank0
function_pi:
        lxi     d, 02C9H
        lxi     h, 0FDBH
        ret

; devices.md section 3.
        section bank0
function_freq:
        call    evaluate
        far     fpt_frequency
        mov     a, d
        ora     e
        rz
        jmp     error_out_of_range
