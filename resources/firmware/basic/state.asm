; The interpreter's private variables. The public ones are in docs/reference/system-variables.tsv.

; Two pages of bank 0 hold tables that are indexed by a byte alone, which saves an addition.
OPERATOR_PAGE           equ     BANK_WINDOW
HANDLER_PAGE            equ     BANK_WINDOW + 200H

; SP when no loop or GOSUB is open: STACK_TOP, or lower while a program is suspended above it.
        section ram
stack_base:             ds      2

; Where ERROR goes instead of reporting, or 0; and SP for that place.
        section ram
error_trap:             ds      2
        section ram
error_trap_stack:       ds      2

; A computed right operand, while its operator works on it. Nothing is evaluated during any of
; its other uses, so they can share it.
        section ram
right_operand:          ds      4
new_string              equ     right_operand   ; The string being filled.
sought_variable         equ     right_operand   ; The variable that a FOR or NEXT names.
resume_address          equ     right_operand   ; See held_string.

; The length byte of the DATA text that READ is in. It is where the original keeps that, so that
; a program can save its place in DATA and put it back.
        section ram, 0291H
data_text:              ds      2

; As DATAC, for INPUT: the place of the next item in the typed line.
        section ram
input_position:         ds      1

; See jump_to_line.
        section ram
line_cache_owner:       ds      1
        section ram
line_cache_room:        ds      1
        section ram
line_buffer_taken:      ds      1

; The innermost open loop, whose variable LOPVAR points to.
        section loop_ram
loop_state:
loop_body:              ds      2               ; The statement after the FOR.
loop_count:             ds      4               ; See count_pass.
loop_step:              ds      4
loop_kind:              ds      2               ; The variable's kind + size, plus HAS_STEP.
LOOP_STATE_SIZE         equ     $ - loop_state
HAS_STEP                equ     80H

; On the stack a loop is LOPVAR followed by the above.
LOOP_RECORD_SIZE        equ     2 + LOOP_STATE_SIZE

NUMBER_SIZE             equ     4
POINTER_SIZE            equ     2
FLAG_SET                equ     0FFH

; Prepares the interpreter at reset. ST10 sets the rest.
; Changes: A, HL
        section bank0
basic_init:
        lxi     h, 0
        shld    TRAFL                           ; And STEPF.
        jmp     RREST
