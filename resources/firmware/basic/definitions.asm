; What the interpreter shares with the other parts.

; BASIC's error numbers, which ERROR takes in A (docs/reference/system.md section 1).

ERROR_NEXT_WITHOUT_FOR          equ     00H
ERROR_RETURN_WITHOUT_GOSUB      equ     01H
ERROR_OUT_OF_DATA               equ     02H
ERROR_NUMBER_OVERFLOW           equ     03H
ERROR_UNDEFINED_LINE            equ     04H
ERROR_BAD_SUBSCRIPT             equ     05H
ERROR_DIVISION_BY_ZERO          equ     06H
ERROR_OUT_OF_STRING_SPACE       equ     07H
ERROR_STRING_TOO_LONG           equ     08H
ERROR_NUMBER_OUT_OF_RANGE       equ     09H
ERROR_INVALID_NUMBER            equ     0AH
ERROR_LOADING                   equ     0BH     ; Plus 0 to 3.
ERROR_NO_ARRAY                  equ     0FH
ERROR_COLOR_NOT_AVAILABLE       equ     10H
ERROR_OFF_SCREEN                equ     11H
ERROR_LINE_RUN                  equ     12H
ERROR_NO_MEMORY                 equ     13H
ERROR_WRONG_TYPE                equ     14H
ERROR_LINE_NUMBER_RANGE         equ     15H
ERROR_STACK_OVERFLOW            equ     16H
ERROR_BAD_SYNTAX                equ     17H
ERROR_COMMAND_INVALID           equ     18H
ERROR_CANT_CONT                 equ     19H
ERROR_TOO_COMPLEX               equ     1AH

; Looks up the reference to a symbol at BC. It is a macro because a call would add a sixth to its time.
; Out:     HL = the address of the symbol's value, A = its kind + size, BC past the reference
; Changes: DE
read_reference macro
        ldax    b
        inx     b
        sui     CODE_VARIABLE
        finish_reference
        endm

; The same, when A holds the first byte less CODE_VARIABLE and BC is at the second.
finish_reference macro
        mov     d, a
        ldax    b
        inx     b
        mov     e, a
        lhld    STBBGN
        dad     d
        mov     a, m
        inx     h
        endm
