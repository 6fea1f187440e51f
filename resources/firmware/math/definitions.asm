; The constants, macros and scratch variables of the math package (numbers.md sections 1 and 8).

SIGN_BIT                equ     80H
EXPONENT_BITS           equ     7FH
EXPONENT_BIAS           equ     40H     ; Added to an exponent, makes it 0 to 127.
LARGEST_EXPONENT        equ     63
MANTISSA_BITS           equ     24
MANTISSA_OF_HALF        equ     80H     ; The first byte of the mantissa of any power of two.
NUMBER_SIZE             equ     4

; Stores 32 bits, high byte first.
number  macro   upper, lower
        db      high upper, low upper, high lower, low lower
        endm

; A = the head in A as a signed exponent.
signed_exponent macro
        adi     EXPONENT_BIAS
        ani     EXPONENT_BITS
        sui     EXPONENT_BIAS
        endm

; A = twice the biased exponent of the head in A, which can be compared without regard to signs.
ordered_exponent macro
        add     a
        xri     2 * EXPONENT_BIAS
        endm

; Moves EHL up into DEH and clears L: a mantissa becomes a wide fraction.
widen_mantissa macro
        mov     d, e
        mov     e, h
        mov     h, l
        mvi     l, 0
        endm

; Goes on in a routine of bank 1. It takes half the time of `far`, by not keeping A and the flags.
continue_in_bank1 macro routine
        lda     POROM
        push    psw
        call    select_bank1
        call    routine
        jmp     leave_bank1
        endm

        section fixed
; The end of continue_in_bank1.
; In:      the caller's POROM on the stack
; Changes: A, flags
leave_bank1:
        pop     psw
        ani     BANK_BITS
        jmp     select_bank

        section math_ram
; A number that has to be in memory for a moment, as the right operand.
operand:
; The bytes of a quotient as they are found, behind a zero.
quotient_bytes:
        ds      6

        section math_ram
; The last bytes of the two mantissas being multiplied. Between operations, an address.
lowest_bytes:
parked_address:
        ds      2

        section math_ram
; In a multiplication, the byte below the 32 bits of the product.
dropped_byte:
; In an addition, bit 7 is set if the signs differ.
signs_differ:
        ds      1

        section math_ram
; The count of the terms of a series that are still to come, and its ALTERNATING bit.
terms_left:
; While apply_factors runs, bit 7 is set if it divides.
factors_divide:
        ds      1

; Any arithmetic may overwrite DECBUF. The readers and the four operations on FPT do not.
series_variable         equ     DECBUF          ; 3 bytes
series_factor           equ     DECBUF + 3      ; 4 bytes
kept_number             equ     DECBUF + 7      ; 4 bytes
kept_operand            equ     DECBUF + 11     ; 4 bytes
