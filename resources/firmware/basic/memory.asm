; Laying out heap, program and variables: CLEAR, NEW and FRE (basic-runtime.md sections 2 and 8),
; and sharing memory with the screen (screen.md sections 2 and 7).

; Stack that must be free for work which may not stop half way, the interrupts' share included.
SAFE_STACK              equ     48

        section bank0
statement_clear:
        call    evaluate_word
        lxi     d, -HEAP_OVERHEAD
        xchg
        dad     d
        cmc
        sbb     a
        ora     d
        jm      error_out_of_range
        push    d
        lhld    HEAP
        dad     d
        jc      error_out_of_memory
        call    distance_to_move                ; Fail before HSIZE has changed.
        mov     a, h
        ora     l
        pop     h
        shld    HSIZE
        jz      .clear
        lxi     sp, STACK_TOP                   ; Loops and GOSUBs go with the move, so it has
        lxi     h, run_afresh                   ; all the stack.
        push    h
.clear:
        lhld    TXTBGN
        xchg
        call    SCRATC
        call    in_direct_command
        rz
        call    RREST
        call    SUBDE
        xchg
        lhld    CURRNT                          ; Go on in the moved program.
        dad     d
        shld    CURRNT
        xchg
        dad     b
        mov     b, h
        mov     c, l
        ret

; Goes on at BC with no loop, GOSUB or suspended program.
        section bank0
run_afresh:
        lxi     h, 0
        shld    LOPVAR
        jmp     run_with_empty_stack

; Clears the variables and empties the heap.
        section fixed, SCRATC
clear_variables:
        push    psw
        push    b
        push    d
        push    h
        call    require_stack
        lhld    STBBGN
.symbol:
        call    next_symbol
        jz      .done
        ani     KIND_SIZE_MASK
.byte:
        mvi     m, 0
        inx     h
        dcr     a
        jnz     .byte
        jmp     .symbol
.done:
        call    HRINIT
        jmp     pop_all_return

; Raises STACK OVERFLOW now, unless SAFE_STACK bytes are free. Any write below the stack does that.
; Changes: A, HL
        section fixed
require_stack:
        lxi     h, -SAFE_STACK
        dad     sp
        mov     a, m
        mov     m, a
        ret

        section fixed, RNEW0
new_program_v10:
        jmp     RNEW

; Makes an empty heap, program and symbol table at HEAP.
; Changes: A, DE, HL
        section fixed, RNEW
new_program:
        call    forget_program
        shld    TXTBGN
        mvi     m, 0
        inx     h
        shld    STBBGN
        mvi     m, 0
        inx     h
        shld    STBUSE
        ; Falls through.

; Moves program and symbol table to HEAP + HSIZE, and makes the heap one free block. While an
; edited text waits there, that is put off until it has been read.
; Changes: A, DE, HL
        section fixed, HRINIT
empty_heap:
        call    heap_end
        rnz
        push    d
        call    move_program
        lhld    TXTBGN
        dcx     h
        mvi     m, low HEAP_END_MARK
        dcx     h
        mvi     m, high HEAP_END_MARK
        pop     h
        lxi     d, (FREE_BLOCK shl 8) - HEAP_OVERHEAD
        dad     d
        xchg
        lhld    HEAP
        mov     m, d
        inx     h
        mov     m, e
        ret

; As heap_end, and CONT becomes impossible.
; Changes: A
        section fixed
forget_program:
        call    forget_continue
        ; Falls through.

; Out:     Z, HL = HEAP + HSIZE and DE = HSIZE; or NZ and HL = TXTBGN, while an edited text waits
; Changes: A
heap_end:
        lhld    TXTBGN
        lda     waiting_text
        ora     a
        rnz
        lhld    HSIZE
        xchg
        lhld    HEAP
        dad     d
        ret

; Checks that program and symbol table would fit at another place, or reports OUT OF MEMORY.
; In:      HL = the new TXTBGN
; Out:     HL = how far they would move
; Changes: A, DE
        section fixed
distance_to_move:
        push    h
        lhld    TXTBGN
        xchg
        lhld    STBUSE
        call    SUBDE
        xthl
        push    h
        call    SUBDE
        pop     d
        xthl
        dad     d
        jc      error_out_of_memory
        xchg
        lhld    SCRBOT
        call    COMP
        pop     h
        rnc
        jmp     error_out_of_memory

; Moves program and symbol table, or reports OUT OF MEMORY.
; In:      HL = the new TXTBGN
; Changes: A, DE, HL
        section fixed
move_program:
        push    b
        mov     b, h
        mov     c, l
        call    distance_to_move
        mov     a, h
        ora     l
        jz      .moved
        push    h
        call    require_stack
        di                                      ; A hard break would leave half a program.
        lhld    TXTBGN
        xchg
        lhld    STBUSE
        call    MOVE
        pop     d
        irp     pointer, <TXTBGN, STBBGN, STBUSE>
        lhld    pointer
        dad     d
        shld    pointer
        endm
        ei
        call    forget_continue
.moved:
        pop     b
        ret

        section bank0
function_fre:
        lhld    STBUSE
        xchg
        lhld    SCRBOT
        call    SUBDE
        jmp     return_word

; BASIC's routine for ASMKRM.
; In:      HL = the lowest byte for the screen; CY to ask for it, NC to say that it has been taken
; Out:     after asking, CY if it is granted
        section fixed
claim_screen_memory:
        jc      .asked
        shld    SCRBOT
        ret
.asked:
        push    d
        push    psw
        xchg
        lhld    STBUSE
        xchg
        call    COMP
        cmc
        pop     d
        mov     a, d
        pop     d
        ret

; BASIC's routine for AESTOP: there is no room for any text, so the program must go.
        section fixed
out_of_space_for_mode:
        lxi     sp, STACK_TOP
        call    select_bank0
        call    RNEW
        mvi     a, TEXT_MODE
        screen_call SCREEN_MODE
        mvi     a, MESSAGE_NO_SPACE_FOR_MODE
        jmp     end_with_message
