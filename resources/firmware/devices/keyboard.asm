; Scanning the key matrix, and BREAK (docs/reference/devices.md section 1).

KEY_BITS                equ     7FH     ; Of a scan line's byte.
BREAK_LINE              equ     40H     ; The scan line of BREAK and REPT.
BREAK_KEY               equ     40H     ; In RPLOC.
REPT_KEY                equ     20H
SHIFT_KEY               equ     40H     ; In SHLOC.
SCAN_LINES              equ     8
KEY_COUNT               equ     56
FIRST_LETTER_KEY        equ     17
CASE_LOCK_CODE          equ     80H

        section ram
repeat_phase:   ds      1               ; While REPT is down, not 0 after a scan that was used.

        section fixed, KBINIT
; Installs a key table, empties the ring and turns scanning on.
; In:      HL = the table
; Changes: A, HL, flags
init_keyboard:
        shld    KBTPT
        call    reset_keys
        call    acknowledge_break       ; This is undone at once unless BREAK is down.
        call    look_at_break
        ; Falls through.

; Lets the keyboard interrupt scan every key.
; Changes: A, flags
scan_all_keys:
        xra     a
        sta     KNSCAN
        ret

        section fixed
; Empties the key ring, and sets the letters to capitals.
; Changes: A, flags
reset_keys:
        push    h
        lxi     h, KLIND
        shld    KLIOU
        shld    KLIIN
        pop     h
        xra     a
        sta     SHLK
        ret

        section fixed
; Out:     carry set if BREAK has been pressed and not yet acted on
; Changes: A, flags
break_pending:
        lda     KBRFL
        dcr     a
        cpi     BREAK_ACTED_ON - 1
        ret

        section fixed
; Marks the press of BREAK as acted on, however long it lasts.
; Changes: A
acknowledge_break:
        mvi     a, BREAK_ACTED_ON
        sta     KBRFL
        ret

        section fixed
; Reads the BREAK key, which stops sound and motors. The key's scan line is left selected, which
; the search for a file on tape relies on.
; Out:     HL = KBRFL; zero clear for a press that has not been acted on, which the caller counts
; Changes: A, HL, flags
look_at_break:
        mvi     a, BREAK_LINE
        sta     TICKOUT
        lda     TICKIN
        ani     BREAK_KEY
        lxi     h, KBRFL
        mov     a, m
        jnz     .down
        inr     a
        jnz     .up
        mov     m, a
.up:    xra     a
        ret
.down:  call    CRCLOSE
        call    SNDINI
        mov     a, m
        inr     a
        ret

        section fixed
; As scan_now, and sets KNSCAN to ONLY_BREAK.
scan_once:
        call    scan_only_break
        ; Falls through.

; Scans the keys from outside the keyboard interrupt, which is masked meanwhile.
; Changes: A, flags
scan_now:
        push    h
        lda     TICIM
        push    psw
        ani     not MASK_KEYBOARD
        call    set_interrupt_mask
        far     scan_keys
        call    look_at_break
        jz      .done
        mov     a, m                    ; Only the interrupt counts towards a hard break.
        cpi     1
        aci     0
        mov     m, a
.done:  pop     psw
        pop     h
        jmp     set_interrupt_mask

        section bank3
; Reads the matrix into MAP1, and puts the codes of the keys newly down in the ring.
; Changes: A, HL, flags
scan_keys:
        push    b
        push    d
        lxi     h, MAP1
        mvi     a, 1
.line:  sta     TICKOUT
        mov     b, a
        lda     TICKIN
        ani     KEY_BITS
        mov     m, a
        inx     h
        mov     a, b
        add     a
        jnc     .line

        ; D = the keys for which the previous scan counts: with REPT, none.
        lda     RPLOC
        ani     REPT_KEY
        lxi     h, repeat_phase
        mvi     d, KEY_BITS
        jz      .use
        mvi     d, 0
        inr     m
        dcr     m
        mov     m, d
        jnz     pop_db_return
.use:   mov     m, a

        lxi     b, MAP1
        lxi     h, MAP2
.compare:
        mov     a, m
        ana     d
        cma
        mov     e, a
        ldax    b
        mov     m, a
        ana     e
        cnz     press_keys_of_line
        inx     b
        inx     h
        mov     a, l
        cpi     low (MAP2 + SCAN_LINES)
        jnz     .compare
        jmp     pop_db_return

        section bank3
; In:      A = the keys newly down on a scan line, BC = that line's byte of MAP1
; Changes: A, E, flags
press_keys_of_line:
        push    b
        push    h
        mov     b, a
        mov     a, c
        sui     low MAP1
.key:   mov     c, a
        xra     a
        ora     b
        jz      .done
        rar
        mov     b, a
        cc      press_key
        mov     a, c
        adi     SCAN_LINES
        jmp     .key
.done:  pop     h
        pop     b
        ret

        section bank3
; Looks a key up, and puts its code in the ring unless that is full.
; In:      C = the key's number
; Changes: A, HL, flags
press_key:
        mov     a, c
        sui     FIRST_LETTER_KEY
        cpi     'Z' - 'A' + 1
        sbb     a
        lxi     h, SHLK
        ana     m
        lxi     h, SHLOC
        xra     m
        ani     SHIFT_KEY
        jz      .look_up
        mvi     a, KEY_COUNT
.look_up:
        add     c
        lhld    KBTPT
        call    DADA
        mov     a, m
        ora     a
        rz
        cpi     CASE_LOCK_CODE
        jz      .lock
        lhld    KLIIN
        mov     m, a                    ; This place is free even when the ring is full.
        call    next_ring_place
        lda     KLIOU
        cmp     l
        rz
        shld    KLIIN
        ret
.lock:  lxi     h, SHLK
        mov     a, m
        cma
        mov     m, a
        ret

        section bank3, KEYTAB
; The codes by key number: eight scan lines for each input bit.
key_codes:
        db      '01234567'
        db      '89:;,-./'
        db      CR, 'ABCDEFG'
        db      'HIJKLMNO'
        db      'PQRSTUVW'
        db      'XYZ[^ ', 0, RUB_OUT
        db      KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, TAB_CHARACTER, CASE_LOCK_CODE, 0, 0
; With SHIFT.
        db      '0!"#$%&'''
        db      '()*+<=>?'
        db      CR, 'abcdefg'
        db      'hijklmno'
        db      'pqrstuvw'
        db      'xyz]~ ', 0, RUB_OUT
        db      KEY_UP + KEY_SHIFTED, KEY_DOWN + KEY_SHIFTED
        db      KEY_LEFT + KEY_SHIFTED, KEY_RIGHT + KEY_SHIFTED, TAB_CHARACTER, CASE_LOCK_CODE, 0, 0
