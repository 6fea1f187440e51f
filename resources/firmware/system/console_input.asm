; Reading keys and lines, from the key ring or from DINC (docs/reference/devices.md sections 1
; and 2). A routine that meets BREAK leaves it pending: whoever acts on it acknowledges it.

CHARACTER_RECEIVED      equ     08H     ; In TICST.
ASCII_BITS              equ     7FH
ONLY_BREAK              equ     0FFH    ; In KNSCAN.

        section fixed, ASKKEY
; Looks for a key without taking it.
; Out:     carry set for BREAK; else zero if the ring is empty
; Changes: A, flags
look_for_key:
        call    break_pending
        rc
        push    h
        lhld    KLIOU
        lda     KLIIN
        xra     l
        pop     h
        ret

        section fixed, FGETC
; Scans the keys now, whatever KNSCAN says, and sets KNSCAN to ONLY_BREAK. Then as GETC.
scan_and_get_key:
        call    scan_once
        ; Falls through.

; Takes the next key. It never waits.
; Out:     carry set and A = 255 for BREAK; else A = the character, or 0 and zero for none
; Changes: A, flags
get_key:
        assert  get_key eq GETC
        call    break_pending
        sbb     a
        rc
        lda     INSW
        ora     a
        jnz     DINC
        call    ASKKEY
        rz
        jnc     take_from_ring
        sbb     a
        ret

        section fixed
; In:      a key ring that is not empty
; Out:     A = its oldest character, and the flags of that
; Changes: A, flags
take_from_ring:
        push    h
        lhld    KLIOU
        mov     a, m
        call    next_ring_place
        shld    KLIOU
        pop     h
        ora     a
        ret

        section fixed
; Steps HL round the key ring.
; Changes: L
next_ring_place:
        push    psw
        mov     a, l
        sui     low (KLIND - 1)
        ani     3
        adi     low KLIND
        mov     l, a
        pop     psw
        ret

        section fixed, CINC
; Reads RS-232 without waiting.
; Out:     A = the character, or 0 and zero for none; carry clear
; Changes: A, flags
receive_serial:
        lda     TICST
        ani     CHARACTER_RECEIVED
        rz
        lda     TICRX
        ani     ASCII_BITS
        ret

        section fixed
; Waits for a key, which the keyboard interrupt scans for.
; Out:     carry set for BREAK; else A = the character
; Changes: A, flags
wait_key:
        call    scan_all_keys
.again: call    GETC
        jz      .again
        ret

        section fixed
; As GETC, but it scans the keys itself, so it works with interrupts off. KNSCAN becomes 0, by
; which a host knows that the machine is waiting.
poll_key:
        call    scan_all_keys
        call    scan_now
        jmp     GETC

        section fixed, WSPACE
; Waits for SPACE, throwing other keys away, and sets KNSCAN to ONLY_BREAK.
; Out:     carry set if BREAK ended the wait
; Changes: A, flags
wait_for_space:
        call    poll_key
        jc      scan_only_break
        cpi     ' '
        jnz     wait_for_space
        ; Falls through.

; Changes: nothing
scan_only_break:
        push    psw
        mvi     a, ONLY_BREAK
        sta     KNSCAN
        pop     psw
        ret

        section bank3, WAITKEY
; Waits for a key, and sets KNSCAN to ONLY_BREAK. A character from RS-232 will do as well, and
; switches the input there.
; Out:     carry set for BREAK; else A = the character
; Changes: A, flags
wait_for_key_or_serial:
        call    poll_key
        jnz     scan_only_break
        call    CINC
        jz      wait_for_key_or_serial
        push    h
        lxi     h, INSW
        mvi     m, 1
        pop     h
        jmp     scan_only_break

        section fixed, INPLN
; Prompts on a fresh line, and lets the user type a line.
; In:      A = the prompt character
; Out:     carry set for BREAK; C = the index for EFETCH of the first character typed
; Changes: C, flags
prompt_for_line:
        push    psw
        call    COL0
        pop     psw
        call    OUTC
        mov     c, a
        call    read_line
        mov     a, c
        mvi     c, 1
        ret

; Echoes keys until RETURN, which is not echoed. The line is left on the screen.
; Out:     carry set for BREAK
; Changes: A, flags
read_line:
        call    wait_key
        jc      abandon_typed_line
        cpi     CR
        jz      scan_only_break
        cpi     RUB_OUT
        jz      .echo
        cpi     ' '
.echo:  cnc     OUTC
        jmp     read_line

        section fixed
; Answers a BREAK that was pressed instead of RETURN.
; Out:     carry set
; Changes: A, flags
abandon_typed_line:
        xra     a
        sta     OTSW
        stc
        mvi     a, '!'
        call    OUTC
        jmp     CRLF

        section fixed, EFETCH
; Gives a character of the text that EFSW selects.
; In:      C = its index
; Out:     A = the character; a carriage return at the end of a typed line or a string
; Changes: A, flags
fetch_source_character:
        lda     EFSW
        cpi     SOURCE_STRING
        jz      fetch_from_string
        jnc     fetch_from_buffer
        screen_call SCREEN_READ_LINE
        ret

; A line of the edit buffer also ends at the buffer's 00, and where the index would wrap round.
fetch_from_buffer:
        mvi     a, 0FFH
        call    fetch_before_limit
        ora     a
        rnz
        mvi     a, CR
        ret

        section fixed
fetch_from_string:
        lda     EFECT
; Gives character C of the text at EFEPT, or a carriage return if C equals A.
fetch_before_limit:
        cmp     c
        mvi     a, CR
        rz
        push    h
        lhld    EFEPT
        mov     a, c
        call    DADA
        mov     a, m
        pop     h
        ret
