; Calls between the ROM banks (docs/reference/system.md section 5).
; PORO cannot be read, so POROM is its copy, and is always written first.

        section fixed, MARST
; The handler of RST 4: calls BANK_WINDOW + the code byte in bank 1.
; In:      on the stack the caller's HL, then the address of the code byte
; Out:     as the function leaves all registers; interrupts on
math_restart:
        lxi     h, SELECTS_BANK1 shl 8  ; One byte longer than MVI, to end exactly at MRS10.
; The same for the bank whose bits are in H.
bank_restart:
        di                              ; RSWK1 and RSWK2 serve interrupt handlers too.
        xthl
        shld    RSWK2
        push    psw
        pop     h
        shld    RSWK1
        pop     psw
        pop     h
        inx     h
        push    h
        dcx     h
        mov     l, m
        mov     h, a
        ; Falls through.

; Calls a function of a bank's jump table, and then puts POROM back.
; In:      H = the bank's bits, L = the code; RSWK1 = flags and A, RSWK2 = HL; interrupts off
; Out:     as the function leaves all registers; interrupts on
call_bank_function:
        assert  call_bank_function eq MRS10
        lda     POROM
        push    psw
        ani     not BANK_BITS
        ora     h
        sta     POROM
        sta     PORO
        mvi     h, high BANK_WINDOW
        call    enter_bank_function
        xthl
        push    psw
        mov     a, h
        sta     POROM
        sta     PORO
        pop     psw
        pop     h
        ret

; Jumps to HL with the parked registers, and interrupts on.
enter_bank_function:
        push    h
        lhld    RSWK1
        push    h
        pop     psw
        lhld    RSWK2
        ei
        ret

        section fixed, SCRST
; The handler of RST 5: as math_restart, in bank 2.
screen_restart:
        mvi     h, SELECTS_BANK2
        jmp     bank_restart

        section fixed, UTRST
; The handler of RST 1: as math_restart, in bank 3.
monitor_restart:
        mvi     h, SELECTS_BANK3
        jmp     bank_restart

        section fixed
; What the macro `far` calls. It uses only the stack, so it leaves the interrupts as they are.
; In:      the word after the CALL: a routine's address, with its bank in the top two bits
; Out:     as the routine leaves all registers
far_call:
        xthl
        inx     h
        inx     h
        xthl
        push    h
        lhld    POROM
        xthl
        call    .enter
        xthl
        push    psw
        mov     a, l
        call    select_bank
        pop     psw
        pop     h
        ret
.enter: push    h
        push    psw
        lxi     h, 8                    ; Past those two, our own return address and POROM.
        dad     sp
        call    load_hl
        dcx     h
        mov     a, m
        dcx     h
        mov     l, m
        mov     h, a
        call    select_bank
        mov     a, h
        ori     BANK_BITS
        mov     h, a
        pop     psw
        xthl
        ret

        section fixed
; Select a ROM bank, leaving the motors and the rest of PORO alone.
; In:      for select_bank, the bank in bits 7-6 of A
; Changes: A, flags
select_bank3:
        mvi     a, SELECTS_BANK3
        jmp     select_bank
select_bank1:
        mvi     a, SELECTS_BANK1
        skip_byte
select_bank0:
        xra     a
select_bank:
        push    h
        lxi     h, POROM
        xra     m                       ; XOR, AND, XOR: the masked bits from A, the rest from M.
        ani     BANK_BITS
        xra     m
        mov     m, a
        sta     PORO
        pop     h
        ret

        section fixed
; Writes A to PORO and its copy.
; Changes: nothing
set_output_port:
        sta     POROM
        sta     PORO
        ret
