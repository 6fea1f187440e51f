; SAVE, LOAD, CHECK, SAVEA and LOADA (docs/reference/devices.md section 6). They reach the tape only
; through the jumps in RAM, and do little between those calls, because the tape runs on.
; Each takes BC past its token, leaves it past the statement, and changes all else.

PROGRAM_FILE            equ     '0'
MEMORY_FILE             equ     '1'
ARRAY_FILE              equ     '2'
ANY_FILE                equ     0
SHOW_FILES              equ     0FFH
ELEMENT_TYPE_BITS       equ     30H     ; Of a symbol's kind; the same in an array file.
STRING_ELEMENTS         equ     20H

        section bank0
statement_save:
        call    take_name_and_clear
        push    b
        push    h
        lhld    STBBGN
        xchg
        lhld    STBUSE
        call    SUBDE
        xthl
        push    d
        mov     b, h
        mov     c, l
        lhld    TXTBGN
        xchg
        call    SUBDE
        push    h
        push    d
        mov     h, b
        mov     l, c
        mvi     a, PROGRAM_FILE
        call    write_file
        pop     b
        ret

        section fixed
; Writes a whole file.
; In:      A = the type, HL = the name; on the stack, under the return address, the address and
;          length of the first block, then of the second. They are taken off.
; Changes: all
write_file:
        pop     b
        call    WOPEN
        pop     h
        pop     d
        call    WBLK
        pop     h
        pop     d
        call    WBLK
        push    b
        jmp     WCLOSE

        section bank0
; Evaluates a file's name, and then clears the variables.
; Out:     HL = the name
; Changes: A, BC, DE, HL, flags
take_name_and_clear:
        call    evaluate_string
        xchg
        lhld    HEAP
        inx     h
        call    COMP
        xchg
        jnz     SCRATC
        lda     HSIZE                   ; Emptying the heap overwrites the first block's length
        sui     HEAP_OVERHEAD           ; byte, so that name is moved up by one. One that fills
        cmp     m                       ; the heap cannot move, but gets the same byte back.
        jz      SCRATC
        push    b
        mov     b, h
        mov     c, l
        inx     b
        push    b
        call    DADM
        call    MOVE
        pop     h
        pop     b
        jmp     SCRATC

        section bank0
statement_load:
        call    take_name_and_clear
        push    b
        push    h
        call    sum_symbol_kinds
        pop     h
        push    b
        call    in_direct_command
        sui     1
        sbb     a                       ; SHOW_FILES in a direct command.
        mov     c, a
        mvi     b, PROGRAM_FILE
        call    ROPEN
        lhld    TXTBGN
        call    read_below_screen
        shld    STBBGN
        cc      read_below_screen
        shld    STBUSE
        call    finish_reading
        jnc     LOADERR
        call    close_symbol_table
        call    SCRATC
        call    forget_continue
        call    in_direct_command
        jnz     run_program
        ; The rest of the command was encoded for the old symbol table. If it names variables, it
        ; may go on only if the new one has entries of the same kinds in the same places.
        call    sum_symbol_kinds
        mov     d, b
        mov     e, c
        pop     h
        pop     b
        call    COMP
        rz
        lxi     h, last_reference
        mov     a, c
        sub     m
        mov     a, b
        sbi     high line_buffer
        rnc
        jmp     error_invalid_command

        section bank0
; Out:     BC = a checksum of the symbols' kind bytes, as far as the command's references reach
; Changes: A, DE, HL, flags
sum_symbol_kinds:
        lhld    highest_reference
        mov     a, h
        ani     not high REFERENCE_BASE
        mov     d, a
        mov     e, l
        lhld    STBBGN
        xchg
        dad     d
        xchg
        inx     d
        lxi     b, 0
.field: mov     a, m
        add     c
        mov     c, a
        add     b
        mov     b, a
        call    skip_symbol_field
        call    COMP
        jc      .field
        ret

        section bank0
; Ends a loaded symbol table at the first entry that is not whole, since every search trusts it.
; Changes: A, DE, HL, flags
close_symbol_table:
        lhld    STBUSE
        xchg
        lhld    STBBGN
        skip_byte
.entry: pop     psw
        push    h
        call    next_symbol
        ani     KIND_SIZE_MASK
        jz      .close
        call    DADA
        call    COMP
        jc      .entry
.close: pop     h
        mvi     m, 0
        inx     h
        call    COMP
        rc
        shld    STBUSE                  ; The block may have been empty.
        ret

        section bank0
; RBLK, with the room ending at the screen.
read_below_screen:
        xchg
        lhld    SCRBOT
        xchg
        jmp     RBLK

        section fixed
; RCLOSE, and interrupts on again.
; Changes: DE, HL
finish_reading:
        push    psw
        call    RCLOSE
        pop     psw
        ei
        ret

        section bank0
; Ends only by the hard break.
statement_check:
        lxi     b, (ANY_FILE shl 8) or SHOW_FILES
        lxi     h, .no_name
        call    ROPEN
        cpi     ARRAY_FILE + 1
        jnc     .next
        call    .block
        cz      .block
        lxi     h, .good
        jz      .say
        lxi     h, .bad
.say:   call    PMSG
.next:  call    CRLF
        ei
        jmp     statement_check
.block: xra     a
        mov     c, a
        mov     d, a
        mov     e, a
        jmp     MBLK
.good:  db      ' OK', 0
.bad:   db      ' BAD'
.no_name:
        db      0

        section bank0
; Reads the array's operand of SAVEA and LOADA.
; Out:     A = the elements' type, HL = the first element, DE = the bytes of all
; Changes: all
take_array:
        call    require_stack           ; With interrupts off, an overflow would go unnoticed.
        call    symbol_at_bc
        ani     ELEMENT_TYPE_BITS
        push    psw
        call    load_hl
        ora     h
        jz      error_undefined_array
        push    b
        call    array_extent
        jmp     pop_b_psw_return

        section bank0
statement_savea:
        call    take_array
        push    psw                     ; The first block is written from here.
        cpi     STRING_ELEMENTS
        cz      pack_strings
        push    h
        push    d
        call    evaluate_string
        pop     d
        xthl
        push    b
        push    d
        push    h
        lxi     h, 1
        push    h
        lxi     h, 11                   ; Past five words, and the flags.
        dad     sp
        push    h
        dcx     h
        dcx     h
        mov     a, m
        dcx     h
        mov     l, m
        mov     h, a
        mvi     a, ARRAY_FILE
        call    write_file
        pop     b
        pop     h
        pop     psw
        ret

        section bank0
; Lays a string array out in the free memory, as its file has it.
; In:      HL = its first element, DE = the bytes of all
; Out:     HL = the copy, DE = its size
; Changes: A, DE, HL, flags
pack_strings:
        push    b
        push    h
        lhld    STBUSE
        mov     b, h
        mov     c, l
        mov     a, d
        call    .put
        mov     a, e
        call    .put
        pop     h
.element:
        push    d
        push    h
        call    load_hl
        ora     h
        jz      .length                 ; No string is the empty one.
        mov     a, m
.length:
        mov     e, a
        inr     e
.character:
        call    .put
        inx     h
        mov     a, m
        dcr     e
        jnz     .character
        pop     h
        pop     d
        inx     h
        inx     h
        dcx     d
        dcx     d
        mov     a, d
        ora     e
        jnz     .element
        lhld    STBUSE
        xchg
        mov     h, b
        mov     l, c
        pop     b
        call    SUBDE
        xchg
        ret
; Appends A at BC, if there is room.
.put:   push    psw
        push    h
        lhld    SCRBOT
        mov     a, c
        sub     l
        mov     a, b
        sbb     h
        jnc     error_out_of_memory
        pop     h
        pop     psw
        stax    b
        inx     b
        ret

        section bank0
statement_loada:
        call    take_array
        xchg
        dad     d
        push    h                       ; Past the last element.
        push    d
        push    psw
        call    evaluate_string
        pop     psw
        push    b
        push    psw                     ; The file's type is read into the place of the flags.
        lxi     b, ARRAY_FILE shl 8
        call    ROPEN
        lxi     h, 0
        dad     sp
        mov     d, h
        mov     e, l
        inx     d
        call    RBLK
        pop     h
        pop     b
        jnc     close_array_file
        mov     a, l
        cmp     h
        jnz     .wrong_type
        cpi     STRING_ELEMENTS
        jz      load_strings
        pop     h
        pop     d
        call    RBLK
        jmp     close_array_file
.wrong_type:
        stc
        call    close_array_file
        jmp     error_type_mismatch

        section bank0
; Stops the tape, and reports an error of RBLK.
; In:      carry and A as RBLK left them
; Changes: DE, HL
close_array_file:
        call    finish_reading
        rc
        adi     ERROR_LOADING
        jmp     ERROR

        section bank0
; The rest of LOADA for strings, which pass through the free memory.
; In:      on the stack, the first element and the address past the last
load_strings:
        lhld    STBUSE
        call    read_below_screen
        push    h
        call    close_array_file
        pop     h
        pop     d
        xthl                            ; The block's end is on the stack...
        push    b
        mov     b, h                    ; ...the array's in BC.
        mov     c, l
        lhld    STBUSE
        inx     h                       ; The count says no more than the block's length.
        inx     h
.next:  mov     a, e
        sub     c
        mov     a, d
        sbb     b
        jnc     .done
        push    d
        xchg
        lxi     h, 4
        dad     sp
        call    load_hl
        xchg
        call    COMP
        pop     d
        jnc     .done
        push    d
        push    h
        call    assign_string
        pop     h
        pop     d
        call    DADM
        inx     d
        inx     d
        jmp     .next
.done:  pop     b
        pop     h
        ret
