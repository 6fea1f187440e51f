; Entering a line: direct commands, stored lines and error lines (basic-encoding.md sections 2 and 6).

ERROR_TEXT_LIMIT        equ     121
NO_PLACE                equ     0       ; As an error's place: no ? is put in, as the number is there.

; Encodes a direct command at command_code, with a 00 behind it.
; In:      C = the index for EFETCH of its first character
; Changes: all
        section bank0
encode_command:
        far     encode_direct
        ret

        section bank3
encode_direct:
        lxi     h, 0
        shld    highest_reference
        mov     a, l
        sta     last_reference
        mvi     b, low command_code
        call    encode_statements
        jmp     end_code

; Stores, replaces or deletes a numbered line. One with an error is stored as an error line.
; In:      C = the index for EFETCH of its first digit
; Changes: all
        section fixed, PROGI
enter_line:
        far     encode_numbered
        ret

        section bank3
encode_numbered:
        mvi     b, low line_buffer + 1
        call    encode_line_number
        call    skip_blanks
        cpi     CR
        jz      .encoded
        push    b
        lxi     h, 0
        dad     sp
        shld    error_trap_stack
        lxi     h, line_error_trap
        shld    error_trap
        lhld    EFECT                   ; EDLINE sets #FF for a line longer than C can count, and
        inx     h                       ; that carries into EFSW's byte.
        mov     a, h
        cpi     SOURCE_BUFFER + 1
        jz      error_line_too_complex
        call    encode_statements
        pop     h
        xra     a
        sta     error_trap + 1          ; No trap lies in page 0.
.encoded:
        call    end_code
        ; Falls through.

; Puts the line in line_buffer in the place of any with its number. If it has no statements, it
; only removes that one.
; Changes: all
store_line:
        call    forget_continue
        lhld    line_buffer + 1
        mov     a, h
        mov     h, l
        mov     l, a
        call    FINDL
        push    h
        mov     d, h
        mov     e, l
        cc      delete_line
        pop     h
        lda     line_buffer
        cpi     line_code - line_buffer
        rc
        mov     e, a
        mvi     d, 0
        inx     d
        push    h
        call    move_program_tail
        pop     b
        lxi     h, line_buffer
        mov     a, m
        call    copy_counted
        ei
        ret

; Copies a length byte and what it counts.
; In:      HL = the length byte, A = the count, BC = where to
; Out:     BC is past the copy
; Changes: A, E, HL, flags
        section bank3
copy_counted:
        mov     e, a
.next:  mov     a, m
        stax    b
        inx     h
        inx     b
        dcr     e
        jp      .next
        ret

        section bank0
line_error_trap:
        pop     h
        far     make_error_line
        ret

; Stores and shows the line that could not be encoded, whose number is in line_buffer.
; In:      A = the error, C = its place, L = the index of the text after the number
        section bank3
make_error_line:
        push    psw
        mov     d, c
        cpi     ERROR_NUMBER_OVERFLOW
        jnz     .copy
        mvi     d, NO_PLACE
.copy:  mov     c, l
        mvi     b, low line_code
        mvi     a, TOKEN_ERROR_LINE
        call    emit
        call    emit_count
.next:  mov     a, c
        cmp     d
        mvi     a, '?'
        jz      .mark
        call    EFETCH
        cpi     CR
        jz      .show
        inr     c
        skip_byte
.mark:  dcr     d                       ; C has left that place behind.
        call    emit
        inr     m
        mov     a, m
        cpi     ERROR_TEXT_LIMIT
        jc      .next
.show:  call    end_code
        call    CRLF
        call    list_one_line
        pop     psw
        far     print_error
        call    CRLF
        jmp     store_line

; Removes lines from the program.
; In:      DE = the first one's length byte, HL = past the last (delete_line: HL = DE)
; Changes: all
        section fixed
delete_line:
        call    DADM
        ; Falls through.
delete_lines:
        xchg
        call    SUBDE
        xchg
        call    move_program_tail
        ei
        ret

; As move_tail, for a place in the program.
        section fixed
move_program_tail:
        push    d
        call    move_tail
        pop     d
        lhld    STBBGN
        dad     d
        shld    STBBGN
        jmp     forget_line_cache

; Opens or closes a gap, by moving all from there to the end of the symbol table. Interrupts are
; left off, so that a hard BREAK cannot come before the caller has mended the rest.
; In:      HL = the first byte to move, DE = how far, up or down
; Changes: all; but C is kept as far as OUT OF MEMORY
        section fixed
move_tail:
        push    h
        call    require_stack
        lhld    STBUSE
        push    h
        dad     d
        lda     SCRBOT
        sub     l
        lda     SCRBOT + 1
        sbb     h
        jc      error_out_of_memory
        di
        shld    STBUSE
        pop     h
        xthl
        xchg
        dad     d
        mov     b, h
        mov     c, l
        pop     h
        jmp     MOVE
