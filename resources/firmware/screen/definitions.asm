; The shape of the display list (screen.md section 1). It is read downwards, so the next field,
; column or line is always at a lower address, and an "end" is the address just below something.

; Bits of SMODE, which is #FF in MODE 0 and so has both.
HAS_TEXT                equ     01H
HAS_FOUR_COLOURS        equ     02H
TEXT_MODE               equ     0FFH
GRAPHICS_MODES          equ     12

; The two control bytes of a display line (hardware.md section 11).
SIXTEEN_COLOUR_LINE     equ     80H
RESOLUTION_BITS         equ     30H
TEXT_ROW_MODE           equ     7AH
PLAIN_LINE_COLOUR       equ     40H     ; A normal line that loads no colour register.
LOADS_REGISTER_0        equ     80H
NEXT_REGISTER           equ     10H
COLOUR_BITS             equ     0FH

; A colour block is four lines of one field, which load the four colour registers.
COLOUR_REGISTERS        equ     4
COLOUR_BLOCK_BYTES      equ     4 * COLOUR_REGISTERS
HEADER_MODE             equ     36H
DIVIDER_MODE            equ     30H
TRAILER_MODE            equ     3FH

; Text. A character's colour byte is 3 below it.
TEXT_COLUMNS            equ     60
TEXT_ROWS               equ     24
SPLIT_ROWS              equ     4
ROW_FIELDS              equ     66
ROW_BYTES               equ     2 + 2 * ROW_FIELDS
COLUMN_0_OFFSET         equ     8       ; Below the row's mode byte.
BLANK_CELL              equ     ' ' shl 8
CONTINUATION_MARK       equ     'C'
CONTINUATION_COLUMN     equ     7
CONTINUATION_LIMIT      equ     3

; Graphics.
DOT_0_OFFSET            equ     4       ; Below the line's mode byte.

; What a failed function leaves in A.
FAILED_OFF_SCREEN       equ     1
FAILED_NO_COLOUR        equ     2

; How most functions begin. They end at one of the exits in interface.asm.
save_registers macro
        push    psw
        push    b
        push    d
        push    h
        endm
