; The interpreter's messages (basic-runtime.md section 9).
;
; They are phrases, each with bit 7 set in its last byte. A byte below the blank stands for the
; phrase with that number, so words that recur are stored once.

LAST                    equ     80H

WORD_OUT_OF             equ     0
WORD_ERROR              equ     1
WORD_NUMBER             equ     2
WORD_LINE               equ     3
WORD_WITHOUT            equ     4
WORD_UNDEFINED          equ     5
WORD_STRING             equ     6
WORD_INVALID            equ     7
WORD_LOADING_ERROR      equ     8
WORD_SPACE              equ     9
WORD_BREAK              equ     10
WORD_TOO                equ     11
FIRST_MESSAGE           equ     12              ; The errors follow the words, in order.

; Messages that are not errors.
MESSAGE_BREAK           equ     WORD_BREAK - FIRST_MESSAGE
MESSAGE_HARD_BREAK      equ     1CH
MESSAGE_END_PROGRAM     equ     1DH
MESSAGE_STOPPED         equ     1EH
MESSAGE_IN_LINE         equ     1FH
MESSAGE_RETYPE_LINE     equ     20H
MESSAGE_INPUT_IGNORED   equ     21H
MESSAGE_NO_SPACE_FOR_MODE equ   22H

; In:      A = an error's or message's number
; Changes: A
        section bank0
print_message:
        adi     FIRST_MESSAGE
.phrase:
        push    h
        push    b
        mov     b, a
        inr     b
        lxi     h, phrases
.seek:
        dcr     b
        jz      .print
.skip:
        mov     a, m
        inx     h
        ora     a
        jp      .skip
        jmp     .seek
.print:
        mov     a, m
        ani     LAST - 1
        cpi     ' '
        cnc     PRINTC
        cc      .phrase
        mov     a, m
        inx     h
        ora     a
        jp      .print
        pop     b
        pop     h
        ret

        section bank0
phrases:
        dc      'OUT OF '
        dc      ' ERROR'
        dc      'NUMBER'
        dc      'LINE '
        dc      ' WITHOUT '
        dc      'UNDEFINED '
        dc      'STRING '
        dc      'INVALID '
        db      'LOADING', WORD_ERROR, ' ' + LAST
        dc      'SPACE'
        dc      'BREAK'
        dc      'TOO '

        db      'NEXT', WORD_WITHOUT, 'FO', 'R' + LAST
        db      'RETURN', WORD_WITHOUT, 'GOSU', 'B' + LAST
        db      WORD_OUT_OF, 'DAT', 'A' + LAST
        dc      'OVERFLOW'
        db      WORD_UNDEFINED, WORD_LINE, WORD_NUMBER + LAST
        db      'SUBSCRIPT', WORD_ERROR + LAST
        dc      'DIVISION BY ZERO'
        db      WORD_OUT_OF, WORD_STRING, WORD_SPACE + LAST
        db      WORD_STRING, WORD_TOO, 'LON', 'G' + LAST
        db      WORD_NUMBER, ' ', WORD_OUT_OF, 'RANG', 'E' + LAST
        db      WORD_INVALID, WORD_NUMBER + LAST
        db      WORD_LOADING_ERROR, '0' + LAST
        db      WORD_LOADING_ERROR, '1' + LAST
        db      WORD_LOADING_ERROR, '2' + LAST
        db      WORD_LOADING_ERROR, '3' + LAST
        db      WORD_UNDEFINED, 'ARRA', 'Y' + LAST
        dc      'COLOR NOT AVAILABLE'
        dc      'OFF SCREEN'
        db      WORD_ERROR, ' ', WORD_LINE, 'RU', 'N' + LAST
        db      WORD_OUT_OF, 'MEMOR', 'Y' + LAST
        dc      'TYPE MISMATCH'
        db      WORD_LINE, FIRST_MESSAGE + ERROR_NUMBER_OUT_OF_RANGE + LAST
        db      'STACK ', FIRST_MESSAGE + ERROR_NUMBER_OVERFLOW + LAST
        db      'SYNTAX', WORD_ERROR + LAST
        db      'COMMAND ', WORD_INVALID + LAST
        dc      'CAN''T CONT'
        db      WORD_LINE, WORD_TOO, 'COMPLE', 'X' + LAST
        db      FIRST_MESSAGE + ERROR_NO_MEMORY + LAST

        db      '***', WORD_BREAK + LAST
        dc      'END PROGRAM'
        dc      'STOPPED'
        db      ' IN ', WORD_LINE + LAST
        db      ' RETYPE ', WORD_LINE + LAST
        dc      'SOME INPUT IGNORED'
        db      WORD_OUT_OF, WORD_SPACE, ' FOR MOD', 'E' + LAST
