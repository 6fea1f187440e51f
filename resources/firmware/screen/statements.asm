; BASIC's statements and functions for the screen (screen.md sections 2 to 4). They reach the
; driver only through RST 5, since programs hook that, and do not trust it with BC when drawing.
; Each is called with BC at its operands, and returns with BC past them. A function's value is in
; DEHL.

PALETTE_COLOURS         equ     16
DRAWING_COLOURS         equ     24

        section bank0
statement_mode:
        ldax    b
        inx     b
        ; Falls through.

; In:      A = a mode, as in SMODE
; Changes: flags
select_mode:
        screen_call SCREEN_MODE
        rnc
        jmp     error_out_of_memory

        section bank0
statement_colort:
        call    colour_operands
        screen_call SCREEN_COLORT
        jmp     drop_colours

        section bank0
statement_colorg:
        call    colour_operands
        screen_call SCREEN_COLORG
drop_colours:
        pop     h
        pop     h
        ret

; Evaluates four colours, and leaves them on the stack.
; Out:     HL = their address there
; Changes: A, DE, flags
        section bank0
colour_operands:
        call    .two
        xchg
        call    .two
        xthl
        push    d
        xchg
        lxi     h, 0
        dad     sp
        push    d
        ret
.two:   call    .one
.one:   mvi     a, PALETTE_COLOURS
        call    evaluate_below
        mov     l, h
        mov     h, a
        ret

        section bank0
statement_cursor:
        call    point_operands
        inr     h
        dcr     h
        jnz     report_off_screen
        mov     h, a
        screen_call SCREEN_SET_CURSOR
        rnc
        jmp     report_off_screen

        section bank0
function_curx:
        screen_call SCREEN_GET_CURSOR
        mov     a, l
        jmp     return_byte

        section bank0
function_cury:
        screen_call SCREEN_GET_CURSOR
        mov     a, h
        jmp     return_byte

; Evaluates x and y.
; Out:     HL = x, A = y
; Changes: flags
        section bank0
point_operands:
        call    evaluate_word
        jmp     evaluate_byte

; Evaluates the operands of DRAW and FILL.
; Out:     the first x on the stack, C = its y, DE = the second x, B = its y, A = the colour,
;          HL = BASIC's BC
; Changes: flags
        section bank0
two_point_operands:
        call    point_operands
        xthl
        push    h
        mov     e, a
        call    point_operands
        mov     d, a
        mvi     a, DRAWING_COLOURS
        call    evaluate_below
        push    d
        xchg
        mov     h, b
        mov     l, c
        pop     b
        ret

        section bank0
statement_draw:
        call    two_point_operands
        xthl
        screen_call SCREEN_DRAW
        jmp     finish_drawing

        section bank0
statement_fill:
        call    two_point_operands
        xthl
        screen_call SCREEN_FILL
        jmp     finish_drawing

        section bank0
statement_dot:
        call    point_operands
        mov     e, a
        mvi     a, DRAWING_COLOURS
        call    evaluate_below
        push    b
        mov     c, e
        screen_call SCREEN_DOT
        ; Falls through.

; In:      carry and A from the driver, BASIC's BC on the stack
finish_drawing:
        pop     b
        rnc
        cpi     FAILED_NO_COLOUR
        mvi     a, ERROR_COLOR_NOT_AVAILABLE
        jz      ERROR
        ; Falls through.
report_off_screen:
        mvi     a, ERROR_OFF_SCREEN
        jmp     ERROR

        section bank0
function_scrn:
        call    point_operands
        push    b
        mov     c, a
        screen_call SCREEN_SCRN
        pop     b
        jnc     return_byte
        jmp     report_off_screen

        section bank0
function_xmax:
        call    require_picture
        lhld    GRC
        dcx     h
        jmp     return_word

        section bank0
function_ymax:
        call    require_picture
        lda     GRL
        dcr     a
        jmp     return_byte

; Reports OFF SCREEN in MODE 0.
; Changes: A, flags
        section bank0
require_picture:
        lda     SMODE
        inr     a
        rnz
        jmp     report_off_screen
