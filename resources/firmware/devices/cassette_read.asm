; Reading files from cassette (docs/reference/devices.md sections 5 to 7).
;
; Only the stretches in which the input is 1 are timed: the pulses. A bit is 1 if its first pulse
; is longer than its second, so the speed of the tape does not matter. The tape does not wait:
; from one byte to the next there are some 700 ticks, for the callers' work too.

MATCHING_PULSES         equ     19      ; After the first, they make a leader.

; The n of LOADING ERROR n.
BAD_LENGTH              equ     0
NO_ROOM_FOR_BLOCK       equ     1
BAD_DATA                equ     2
DROP_OUT                equ     3

; What check_tape_block keeps in C.
BLOCK_IS_SHOWN          equ     80H
BLOCK_DIFFERS           equ     01H

        section fixed, CROPEN
open_for_reading:
        call    start_motor
        jmp     find_file

        section fixed
; Searches the tape, until a file is found or BREAK is pressed.
; In:      B = the type (0: the first file), HL = the name (empty: any), C not 0 to show the files
; Out:     A = the type; interrupts off
; Changes: A, DE, flags
pass_over_file:
        mov     a, c
        ora     a
        cnz     CRLF
find_file:
        call    find_leader
        push    b
        call    read_tape_byte
        pop     b
        jnc     find_file
        push    psw
        inr     c
        dcr     c
        cnz     show_on_screen
        mov     e, m
        mvi     d, 0
        inx     h
        call    CMBLK
        dcx     h
        pop     d
        inr     b
        dcr     b
        jz      .found
        ora     a
        jnz     pass_over_file
        mov     a, d
        cmp     b
        jnz     pass_over_file
.found: mov     a, d
        ret

        section fixed
; Waits for a leader, and reads on to the end of the start byte. Whenever the search begins anew,
; the interrupts get a moment.
; Out:     interrupts off
; Changes: A, DE, flags
find_leader:
        push    b
        push    h
.again: ei
        call    break_pending
        di
        jc      hard_break
        lxi     h, PORI
        call    read_pulse
        jz      .again
        mov     d, e                    ; The model of the leader's pulses.
        mvi     b, MATCHING_PULSES + 1
.pulse: lda     TICKIN                  ; A leader is long, so BREAK cannot wait for its end.
        ani     BREAK_KEY
        jnz     .again
        call    read_pulse
        jz      .again
        mov     a, e
        sub     d
        jnc     .distance
        cma
        inr     a
.distance:
        add     a                       ; It matches if it is less than a quarter off.
        jc      .differs
        add     a
        jc      .differs
        cmp     d
        jnc     .differs
        dcr     b
        jnz     .pulse
        inr     b
        jmp     .pulse
.differs:
        dcr     b
        jnz     .again
        call    read_pulse              ; The second half of the bit 1.
        call    read_tape_byte
        cpi     START_BYTE
        jnz     .again
        pop     h
        pop     b
        ret

        section fixed, CRBLK
; Reads a block into memory.
; In:      HL = where to, DE = the address past the room
; Out:     carry set and HL past the data; or carry clear and A = the loading error
; Changes: A, HL, flags
read_tape_block:
        push    b
        push    d
        call    read_block_length
        jnc     pop_db_return
        mov     a, l
        add     e
        mov     c, a
        mov     a, h
        adc     d
        jc      .room
        mov     b, a
        xthl
        mov     a, l
        sub     c
        mov     a, h
        sbb     b
        xthl
.room:  cmc
        mvi     a, NO_ROOM_FOR_BLOCK
        jnc     pop_db_return
        mvi     b, FIRST_CHECKSUM
.next:  mov     a, d
        ora     e
        jz      .checksum
        call    read_tape_byte
        jnc     pop_db_return
        mov     m, a
        inx     h
        dcx     d
        jmp     .next
.checksum:
        call    read_checksum
        pop     d
        pop     b
        rc
        assert  (BAD_LENGTH or BAD_DATA) eq BAD_DATA and (DROP_OUT or BAD_DATA) eq DROP_OUT
        ori     BAD_DATA
        ret

        section fixed, CMBLK
; Reads a block without storing it.
; In:      DE = 0, or the number of bytes at HL that it must equal; C not 0 to show it
; Out:     A = 0 and zero if it is sound
; Changes: A, flags
check_tape_block:
        push    b
        push    d
        push    h
        xra     a
        cmp     c
        rar                             ; BLOCK_IS_SHOWN
        mov     c, a
        push    d
        call    read_block_length
        xthl
        jnc     .no_length
        call    COMP
        pop     h
        mvi     b, FIRST_CHECKSUM
.compared:
        jz      .next
        lxi     h, 0                    ; Comparing on might stray into the ports.
        mov     a, c
        ori     BLOCK_DIFFERS
        mov     c, a
.next:  mov     a, d
        ora     e
        jz      .checksum
        dcx     d
        call    read_tape_byte
        jnc     .judge
        inr     c
        dcr     c
        cm      show_on_screen
        cmp     m
        inx     h
        jmp     .compared
.no_length:
        pop     h
        jmp     .judge
.checksum:
        call    read_checksum
.judge: mov     a, c
        pop     h
        pop     d
        pop     b
        jnc     .unsound
        ani     BLOCK_DIFFERS
        rz
        mov     a, d
        ora     e
        ret
.unsound:
        ori     BLOCK_DIFFERS
        ret

        section fixed
; Puts a character straight on the screen and moves the cursor on, since there is no time for the
; screen driver. What does not fit in the row is dropped.
; In:      A = the character
; Changes: nothing
show_on_screen:
        push    psw
        push    h
        lhld    CURSOR
        inr     h
        dcr     h
        jz      .done                   ; A mode without text.
        mov     m, a
        lda     LNEND
        cmp     l
        jz      .done
        dcx     h
        dcx     h
        shld    CURSOR
        mov     a, m
        sta     CURSV + 1
        dcx     h                       ; The old cell's colour byte, which may have been flashed.
        lda     CURSV
        mov     m, a
.done:  pop     h
        pop     psw
        ret

        section fixed
; Out:     carry set and DE = a block's length; or carry clear and A = the loading error
; Changes: A, B, DE, flags
read_block_length:
        mvi     b, FIRST_CHECKSUM
        call    read_tape_byte
        mov     d, a
        cc      read_tape_byte
        mov     e, a
        rnc
        ; Falls through.

; In:      B = the checksum of what was read
; Out:     carry set if the tape has the same; else A = BAD_LENGTH or DROP_OUT
; Changes: A, B, flags
read_checksum:
        call    read_tape_byte
        rnc
        mov     a, b                    ; A checksum cancels itself.
        cpi     1
        mvi     a, BAD_LENGTH
        ret

        section fixed
; In:      B = the checksum so far
; Out:     carry set, A = the byte and B = the checksum with it; or carry clear and A = DROP_OUT
; Changes: A, B, flags
read_tape_byte:
        push    b
        push    d
        push    h
        lxi     h, PORI
        mvi     c, 1                    ; This bit reaches the carry when eight have followed it.
.bit:   call    read_pulse
        jz      .drop_out
        mov     d, e
        call    read_pulse
        jz      .drop_out
        mov     a, e
        cmp     d
        mov     a, c
        ral
        mov     c, a
        jnc     .bit
        pop     h
        pop     d
        xra     b
        rlc
        mov     b, a
        mov     a, c
        xthl                            ; Only C is to come back from the stack.
        mov     c, l
        pop     h
        stc
        ret
.drop_out:
        mvi     a, DROP_OUT
        ora     a
        jmp     pop_hdb_return

        section fixed
; Waits for a pulse and times it, in passes of 32 ticks. A level that lasts 4 ms is a drop-out.
; In:      HL = PORI
; Out:     E = its length; zero for a drop-out
; Changes: A, E, flags
read_pulse:
        mvi     a, TAPE_INPUT - 1       ; Less than the port just while the input is 1.
        mvi     e, 0
.low:   inr     e
        jz      .done
        cmp     m
        jnc     .low
        mvi     e, 0
.high:  inr     e
        jz      .done
        cmp     m
        jc      .high
        ora     a
.done:  ret
