; Text to number (numbers.md section 4). The characters come through AGETC.
;
; Each reader takes DEHL = 0 and C = the index of the first character. It gives the number in DEHL,
; C = the index of the character that ended or spoilt it, and carry set if it is good. It changes A
; and B.

; Below this third byte, ten times an INT and a digit still fit the 24 bits of a mantissa.
EXACT_LIMIT             equ     19H
; From this first byte, ten times an INT is an overflow.
TENFOLD_LIMIT           equ     0DH
; One more than the largest power of ten that a literal may be scaled by.
SCALE_LIMIT             equ     32

        section bank1
; Takes the next character if it is a digit.
; In, out: C = its index
; Out:     A = the character less '0'; carry set if it was taken
read_digit:
        call    .fetch
        sui     '0'
        cpi     10
        rnc
        inr     c
        ret
.fetch: push    h
        lhld    AGETC
        xthl
        ret

        section bank1
; DEHL = 10 * DEHL + A, without signs.
; Changes: A, flags
append_digit:
        push    b
        mov     b, h                    ; The low word first: its carries gather in A.
        mov     c, l
        push    psw
        xra     a
        dad     h
        adc     a
        dad     h
        adc     a
        dad     b
        aci     0
        dad     h
        adc     a
        pop     b
        mov     c, b
        mvi     b, 0
        dad     b
        adc     b
        xchg
        mov     b, h
        mov     c, l
        dad     h
        dad     h
        dad     b
        dad     h
        mov     c, a
        mvi     b, 0
        dad     b
        xchg
        pop     b
        ret

        section bank1
; Reads a decimal INT.
read_int:
        call    read_digit
        rnc
.digit: mov     b, a
        mov     a, d
        cpi     TENFOLD_LIMIT
        jnc     .too_large
        mov     a, b
        call    append_digit
        mov     a, d
        ora     a
        jp      .next
.too_large:
        call    math_overflow
.next:  call    read_digit
        jc      .digit
        stc
        ret

        section bank1
; Reads hexadecimal digits.
read_hex:
        call    .next
        rnc
.digit: mov     b, a
        mov     a, d
        ani     0F0H
        cnz     math_overflow
        mvi     a, 4
        call    shift_left
        mov     a, l
        ora     b
        mov     l, a
        call    .next
        jc      .digit
        stc
        ret
.next:  call    read_digit
        rc
        sui     'A' - '0'
        cpi     6
        rnc
        inr     c
        adi     10
        stc
        ret

        section bank1
; Reads an FPT.
read_fpt:
        call    read_mantissa
        cpi     '.' - '0'
        jz      .fraction
        ora     a
        inr     b
        dcr     b
        rz
        mvi     b, 0
        jmp     .exponent
.fraction:
        inr     c
        call    read_mantissa
        inr     b
        dcr     b
        rz
.exponent:
        push    psw                     ; B = the count of digits after the point.
        mov     a, d
        ora     a
        cz      int_to_fpt
        pop     psw
        push    h
        lxi     h, 0                    ; H = the written exponent, L = its sign.
        cpi     'E' - '0'
        jnz     .scale
        inr     c
        call    read_digit
        jc      .first_digit
        mov     l, a
        cpi     '+' - '0'
        jz      .sign
        xri     '-' - '0'
        jnz     .spoilt
.sign:  inr     c
        call    read_digit
        jc      .first_digit
.spoilt:
        pop     h
        ret
.first_digit:
        mov     h, a
        call    read_digit
        jnc     .scale
        push    b
        mov     b, a
        mov     a, h
        add     a
        add     a
        add     h
        add     a
        add     b
        mov     h, a
        pop     b
.scale: mov     a, l
        cpi     '-' - '0'
        mov     a, h
        pop     h
        jz      .negative
        sub     b
        jc      .net_negative
        cpi     SCALE_LIMIT
        jc      .apply
        call    math_overflow
        stc
        ret
.net_negative:
        cma
        mvi     b, 1
.negative:
        add     b
        jc      zero_result
        cpi     SCALE_LIMIT
        cmc
        jc      zero_result
        ori     SIGN_BIT
.apply: push    b
        lxi     b, powers_of_ten
        call    apply_factors
        pop     b
        stc
        ret

        section bank1
; Reads digits into a literal's value. While that is small every step would be exact, so it is kept
; as an INT; D is then 0, which the head of a larger one never is.
; In, out: DEHL = the value, C = the index
; Out:     B = the count of digits; A = the next character less '0'; carry clear
read_mantissa:
        mvi     b, 0
.next:  call    read_digit
        rnc
        inr     b
        push    b
        mov     c, a
        mov     a, d
        ora     a
        jnz     .as_fpt
        mov     a, e
        cpi     EXACT_LIMIT
        jnc     .convert
        mov     a, c
        call    append_digit
        pop     b
        jmp     .next
.convert:
        call    int_to_fpt
.as_fpt:
        push    d
        push    h
        call    zero_result
        mov     l, c
        call    int_to_fpt
        call    set_operand
        pop     h
        pop     d
        lxi     b, fpt_ten
        call    fpt_multiply
        lxi     b, operand
        call    fpt_add
        pop     b
        jmp     .next

        section bank1
; Multiplies or divides an FPT by some of a table's numbers, in the table's order.
; In, out: DEHL
; In:      BC = the table; A = a bit for each number, lowest first, and bit 7 set to divide
; Changes: A, BC, flags
apply_factors:
        sta     factors_divide
.next:  ani     7FH
        rz
        rar
        push    psw
        push    b
        cc      .apply
        pop     b
        rept    NUMBER_SIZE
        inx     b
        endm
        pop     psw
        jmp     .next
.apply: lda     factors_divide
        ora     a
        jm      fpt_divide
        jmp     fpt_multiply

        section bank1
powers_of_ten:
fpt_ten:
        number  04A0H, 0000H
        number  07C8H, 0000H            ; 10^2
        number  0E9CH, 4000H            ; 10^4
        number  1BBEH, 0BC20H           ; 10^8
        number  368EH, 1BCAH            ; 10^16
