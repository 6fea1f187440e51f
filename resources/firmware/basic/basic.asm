; The BASIC interpreter (docs/reference/basic-runtime.md).
;
; It runs with bank 0 selected, and BC points into the byte code throughout. A number is held in
; DEHL, D being its first and highest byte. A string is the address of its length byte, in HL.

        include "state.asm"
        include "command_loop.asm"
        include "dispatch.asm"
        include "run_control.asm"
        include "jumps.asm"
        include "loops.asm"
        include "expressions.asm"
        include "operands.asm"
        include "conditions.asm"
        include "functions.asm"
        include "variables.asm"
        include "arrays.asm"
        include "strings.asm"
        include "heap.asm"
        include "memory.asm"
        include "print.asm"
        include "input.asm"
        include "machine_access.asm"
        include "errors.asm"
        include "messages.asm"
