; EDIT, and reading the edited text back into the program (screen.md section 8).

; SOURCE_BUFFER from the moment an edit is accepted until its text has been read, and otherwise 0.
; Meanwhile the text lies in the heap's place, and holds lines that the program no longer has.
        section ram
waiting_text:   ds      1

        section bank0
statement_edit_all:
        call    begin_edit
        call    range_all
        jmp     edit_lines

        section bank0
statement_edit_line:
        call    begin_edit
        call    range_line
        jmp     edit_lines

        section bank0
statement_edit_range:
        call    begin_edit
        call    range_between
        ; Falls through.

; In:      DE = the first line, HL = past the last
edit_lines:
        push    b
        call    open_buffer
        push    d
        push    h
        call    list_into_buffer
        screen_call SCREEN_START_EDITOR
.key:   call    wait_key
        jc      .leave
        screen_call SCREEN_EDITOR_KEY
        jmp     .key

.leave: call    acknowledge_break
        call    clear_screen
        call    wait_key
        pop     h
        pop     d
        jc      abandon_edit
        call    delete_lines
        lhld    EBUFN
        call    move_program
        lhld    HEAP                    ; The text is where the heap was, so for the rest of the
        mvi     m, high HEAP_END_MARK   ; command that is only an end mark.
        inx     h
        mvi     m, low HEAP_END_MARK
        mvi     a, SOURCE_BUFFER
        sta     EFSW
        sta     waiting_text
        pop     b
        jmp     run_afresh

; Selects MODE 0, clears the variables, and leaves nothing on the stack but a suspended program.
; Changes: A, DE, HL, SP, flags
        section bank0
begin_edit:
        lda     waiting_text
        ora     a
        jnz     error_invalid_command
        mvi     a, TEXT_MODE
        call    select_mode
        call    SCRATC
        jmp     make_room_on_stack

; Answers BREAK: the program moves back unchanged, and the command is dropped. Jumped to.
        section bank0
abandon_edit:
        call    HRINIT
        lda     stack_base              ; A suspended program is back in its place, and can go on.
        adi     0FFH                    ; Carries unless that is STACK_TOP.
        sbb     a
        sta     CONFL
        jmp     report_break

; Changes: A, flags
        section bank0
clear_screen:
        mvi     a, FORM_FEED
        screen_call SCREEN_PRINT
        ret

; Moves the program and symbols up to the screen, and makes an empty buffer of the room below.
; In:      DE, HL = two places in the program
; Out:     DE, HL = the same, where they now are
; Changes: A, BC, flags
        section bank0
open_buffer:
        push    d
        push    h
        lhld    STBUSE
        xchg
        lhld    SCRBOT
        call    SUBDE
        xchg
        pop     h
        dad     d
        xthl
        dad     d
        push    h
        lhld    TXTBGN
        dad     d
        push    h
        call    move_program
        pop     h
        dcx     h
        dcx     h
        shld    EBUFS
        lhld    HEAP
        inx     h
        inx     h
        shld    EBUFR
        shld    EBUFN
        lxi     h, 0
        shld    TABTP
        pop     d
        pop     h
        ret

; Lists lines into the buffer, and ends the text. If they do not fit, the program moves back.
; In:      DE = the first line, HL = past the last
; Changes: A, DE, HL, flags
        section bank0
list_into_buffer:
        call    clear_screen            ; From column 0, six spaces follow each number.
        push    h
        lxi     h, 0
        dad     sp
        shld    error_trap_stack
        lxi     h, .too_long
        shld    error_trap
        mvi     a, OUTPUT_TO_BUFFER
        sta     OTSW
        xchg
.line:  call    break_pending           ; A long listing would outlast a hard break's second.
        jc      abandon_edit
        pop     d
        call    COMP
        jnc     .listed
        push    d
        call    list_line
        jmp     .line
.listed:
        xra     a
        call    OUTC
        sta     OTSW
        mov     h, a
        mov     l, a
        shld    error_trap
        ret

.too_long:
        call    HRINIT
        jmp     error_out_of_memory

; Takes the next line from the edit buffer, ready for PROGI. Bank 0 must be selected.
; Out:     EFEPT = the line, EBUFR past it, C = 0, flags kept; EFECT = #FF if it has more than 255
;          characters, else 0. At the final 00 instead: carry set, EFSW = 0, and the heap empty.
        section fixed, EDLINE
take_buffer_line:
        jmp     next_buffer_line

        section bank0
next_buffer_line:
        push    psw
        push    d
        push    h
        lhld    EBUFR
        mov     a, m
        ora     a
        jz      .finished
        shld    EFEPT
        push    h
        call    line_after
        shld    EBUFR
        jc      .measure
        dcx     h
.measure:
        pop     d
        call    SUBDE
        xra     a
        cmp     h
        sbb     a
        sta     EFECT
        pop     h
        pop     d
        pop     psw
        mvi     c, 0
        ret

.finished:
        sta     EFSW
        sta     waiting_text
        call    HRINIT
        lhld    STBBGN                  ; Strings and arrays went with the heap. Numbers stay.
.symbol:
        call    next_symbol
        jz      .cleared
        cpi     TYPE_STR
        jc      .step
        mvi     m, 0
        inx     h
        mvi     m, 0
        dcx     h
.step:  ani     KIND_SIZE_MASK
        call    DADA
        jmp     .symbol
.cleared:
        pop     h
        pop     d
        pop     psw
        stc
        ret
