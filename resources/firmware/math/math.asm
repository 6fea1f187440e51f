; Numbers: arithmetic, text, functions and the math package (numbers.md).
;
; A number is held in DEHL, with its first and highest byte in D. An operation on two numbers has
; the left one there and the right one at the address in BC, and leaves its result in DEHL.
;
; Of an FPT, D is the "head" (the sign and the exponent) and EHL the mantissa. Before it is rounded
; a result is "wide": a 32-bit fraction in DEHL, its exponent as a signed byte in B, and its sign
; in bit 7 of C.
;
; What BASIC does all the time is in the fixed ROM, and the rest in bank 1.

        include "definitions.asm"
        include "values.asm"
        include "errors.asm"
        include "shifts.asm"
        include "products.asm"
        include "quotients.asm"
        include "rounding.asm"
        include "compare.asm"
        include "int_add.asm"
        include "int_multiply.asm"
        include "fpt_add.asm"
        include "fpt_multiply.asm"
        include "convert.asm"
        include "read_number.asm"
        include "digits.asm"
        include "number_text.asm"
        include "series.asm"
        include "coefficients.asm"
        include "square_root.asm"
        include "logarithms.asm"
        include "powers.asm"
        include "sine.asm"
        include "arcs.asm"
        include "random.asm"
        include "chip.asm"
        include "package.asm"
        include "entries.asm"
