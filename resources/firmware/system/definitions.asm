; Constants and macros that every part uses: the ports' bits (hardware.md), characters and key
; codes (devices.md section 1), and the calls between ROM banks (system.md section 5).

STACK_TOP               equ     0F900H
BANK_WINDOW             equ     0E000H  ; Where the selected bank appears.

; PORO, and its copy POROM.
TAPE_OUTPUT             equ     01H
PADDLE_ENABLE           equ     08H
PADDLE_BITS             equ     0FH
MOTOR_1                 equ     10H
MOTORS_OFF              equ     30H
BANK_BITS               equ     0C0H
SELECTS_BANK0           equ     00H
SELECTS_BANK1           equ     40H
SELECTS_BANK2           equ     80H
SELECTS_BANK3           equ     0C0H

; PORI.
SERIAL_DEVICE_READY     equ     08H
RANDOM_BIT              equ     40H
TAPE_INPUT              equ     80H

; TICMSK, and its copy TICIM.
MASK_STEP               equ     01H
MASK_STACK              equ     04H
MASK_SOUND              equ     08H
MASK_KEYBOARD           equ     40H
MASK_CLOCK              equ     80H

; Characters.
RUB_OUT                 equ     08H
TAB_CHARACTER           equ     09H
LINE_FEED               equ     0AH
FORM_FEED               equ     0CH
CR                      equ     0DH

; The codes of the cursor keys.
KEY_UP                  equ     10H
KEY_DOWN                equ     11H
KEY_LEFT                equ     12H
KEY_RIGHT               equ     13H
KEY_SHIFTED             equ     04H     ; Added to those four by SHIFT.

; OTSW (devices.md section 2).
OUTPUT_TO_BOTH          equ     0
OUTPUT_TO_SCREEN        equ     1
OUTPUT_TO_BUFFER        equ     2

; EFSW.
SOURCE_SCREEN           equ     0
SOURCE_STRING           equ     1
SOURCE_BUFFER           equ     2

; The functions of RST 5 (screen.md section 7).
SCREEN_INITIALISE       equ     00H
SCREEN_PRINT            equ     03H
SCREEN_COLORT           equ     06H
SCREEN_SET_CURSOR       equ     09H
SCREEN_GET_CURSOR       equ     0CH
SCREEN_CURSOR_SHAPE     equ     0FH
SCREEN_FLASH            equ     12H
SCREEN_READ_LINE        equ     15H
SCREEN_MODE             equ     18H
SCREEN_COLORG           equ     1BH
SCREEN_DOT              equ     1EH
SCREEN_DRAW             equ     21H
SCREEN_FILL             equ     24H
SCREEN_SCRN             equ     27H
SCREEN_START_EDITOR     equ     2AH
SCREEN_EDITOR_KEY       equ     2DH

; Calls a function of the screen driver, in the way that programs can hook.
screen_call macro function
        rst     5
        db      function
        endm

; Calls a routine in whichever bank it is, from any bank. All registers and flags go in and come
; back. It takes 5 bytes here, 6 of stack and about 500 ticks. ROM addresses all begin with two
; 1 bits, so those carry the bank's number.
far     macro   routine
        call    far_call
        dw      ((routine) and 3FFFH) or ((bankof routine) shl 14)
        endm

; Step over the next 1 or 2 bytes, by making them the operand of a harmless instruction.
skip_byte macro                         ; Changes: flags
        db      cpi
        endm

skip_word macro pair                    ; Changes: that register pair
        db      lxi or (pair shl 3)
        endm
