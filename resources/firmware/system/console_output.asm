; Printing: to the screen, RS-232, the edit buffer or a program's routine
; (docs/reference/devices.md section 2).

TRANSMITTER_FREE        equ     10H     ; In TICST.

        section fixed, COL0
; Begins a new line, unless the cursor is at the start of one.
; Changes: A, flags
start_fresh_line:
        call    cursor_column
        ora     a
        cnz     CRLF
        ret

        section fixed, CRLF
; Changes: A
print_carriage_return:
        mvi     a, CR
        ; Falls through.

; Prints a character to where OTSW directs.
; In:      A = the character
; Changes: nothing
output_character:
        assert  output_character eq OUTC
        push    psw
        lda     OTSW
        cpi     OUTPUT_TO_BUFFER
        jz      store_in_edit_buffer
        jnc     .hook
        pop     psw
        push    psw
        screen_call SCREEN_PRINT
        jc      .done
        lda     OTSW
        ora     a
        jnz     .done
        pop     psw
        jmp     OUTSE
.hook:  pop     psw
        push    psw
        call    DOUTC
.done:  pop     psw
        ret

        section fixed
; The rest of output_character for the edit buffer. PSW is on the stack.
store_in_edit_buffer:
        pop     psw
        push    psw
        push    b
        push    d
        push    h
        lhld    EBUFN
        mov     m, a
        inx     h
        shld    EBUFN
        xchg
        lhld    EBUFS
        call    COMP
        jnc     pop_all_return
        jmp     error_out_of_memory

        section fixed, PRINTC
; OUTC under its other name.
output_keeping_flags:
        jmp     OUTC

        section fixed, OUTSE
; Sends a character to RS-232, and a line feed after a carriage return.
; In:      A = the character
; Changes: nothing
send_serial:
        push    psw
.device:
        lda     PORI
        ani     SERIAL_DEVICE_READY
        jz      .device
.transmitter:
        lda     TICST
        ani     TRANSMITTER_FREE
        jz      .transmitter
        pop     psw
        sta     TICTX
        push    psw
        jmp     finish_serial_line

        section fixed
; The rest of send_serial. PSW is on the stack.
finish_serial_line:
        cpi     CR
        mvi     a, LINE_FEED
        cz      send_serial
        pop     psw
        ret

        section fixed
; Changes: A
print_space:
        mvi     a, ' '
        jmp     OUTC

        section fixed
; Prints the byte that follows the CALL, and returns after it.
; Changes: A
print_char_inline:
        xthl
        mov     a, m
        inx     h
        xthl
        jmp     OUTC

        section fixed, PMSG
; In:      HL = a text, ended by 00
; Out:     HL past the 00
; Changes: HL
print_terminated_text:
        push    psw
.next:  mov     a, m
        inx     h
        ora     a
        cnz     OUTC
        jnz     .next
        pop     psw
        ret

        section fixed, PMSGR
; Prints the text whose address follows the CALL, and returns after that word.
; Changes: nothing
print_text_named_inline:
        xthl
        push    d
        mov     e, m
        inx     h
        mov     d, m
        inx     h
        xchg
        call    PMSG
        xchg
        pop     d
        xthl
        ret

        section fixed, PSTR
; In:      HL = a length byte, then the characters
; Out:     HL past them
; Changes: HL
print_counted_string:
        push    psw
        mov     a, m
        inx     h
; The rest of PSTR and PSTRM. PSW is on the stack.
print_characters_and_pop:
        push    b
        mov     b, a
        inr     b
.next:  dcr     b
        jz      pop_b_psw_return
        mov     a, m
        inx     h
        call    OUTC
        jmp     .next

        section fixed, PSTRM
; In:      HL = characters, A = how many (0: none)
; Out:     HL past them
; Changes: HL
print_counted_characters:
        push    psw
        jmp     print_characters_and_pop

        section fixed
; Out:     A = the cursor's column, 0 to 60
; Changes: A
cursor_column:
        push    d
        push    h
        screen_call SCREEN_GET_CURSOR
        mov     a, l
        pop     h
        pop     d
        ret
