; The DCE bus: OUT, INP and booting from a device
; (docs/reference/devices.md section 4, system.md section 3).

; Control words of the 8255.
DCE_WRITING             equ     80H
DCE_READING             equ     90H
DCE_BOOTING             equ     98H
SET_C0                  equ     01H
CLEAR_C2                equ     04H
SET_C2                  equ     05H
SET_C3                  equ     07H

; Port C.
DCE_IDLE                equ     0FEH
DCE_ENABLED             equ     0FFH
DCE_WRITE_STROBE        equ     0FDH
DCE_READ_STROBE         equ     0FBH
BOOT_FINISHED           equ     06H
BOOT_OFFERED            equ     20H

BOOT_CARD               equ     01H
BOOT_READS              equ     4096

        section bank0
; In:      BC past the token
; Out:     BC past the statement
; Changes: all
statement_out:
        call    evaluate_byte
        mov     d, a
        call    evaluate_byte
        mov     e, a
        jmp     RWOP

        section bank0
; In:      BC at the argument
; Out:     DEHL = the byte read, BC past the argument
; Changes: all
function_inp:
        call    evaluate_byte
        mov     d, a
        call    RWIP
        mov     a, e
        jmp     return_byte

        section fixed, RWOP
; In:      D = card and register, E = the data
; Changes: nothing
write_dce:
        push    h
        lxi     h, GICCMD
        mvi     m, DCE_WRITING
        dcx     h
        mvi     m, DCE_IDLE
        xchg
        shld    GICA
        xchg
        mvi     m, DCE_ENABLED
        mvi     m, DCE_WRITE_STROBE
; Ends an access. HL is at GICC, and the caller's is on the stack.
release_dce:
        mvi     m, DCE_ENABLED
        mvi     m, DCE_IDLE
        pop     h
        ret

        section fixed, RWIP
; In:      D = card and register
; Out:     E = the data
; Changes: E
read_dce:
        push    h
        lxi     h, GICCMD
        mvi     m, DCE_READING
        dcx     h
        mvi     m, DCE_IDLE
        dcx     h
        mov     m, d
        inx     h
        mvi     m, DCE_ENABLED
        mvi     m, DCE_READ_STROBE
        dcx     h
        dcx     h
        mov     e, m
        inx     h
        inx     h
        jmp     release_dce

        section bank3
; Runs the program that a device on the bus offers, if there is one.
; In:      HL = where the heap would begin
; Out:     HL = where it is to begin
; Changes: all
boot_from_dce_bus:
        push    h
        lxi     h, GICCMD
        mvi     m, DCE_BOOTING
        mvi     m, SET_C3
        mvi     a, BOOT_CARD
        sta     GICB
        mvi     m, SET_C0
        lxi     d, GICC
        lxi     b, BOOT_READS
.probe: ldax    d
        ani     BOOT_OFFERED
        jnz     .load
        dcx     b
        mov     a, b
        ora     c
        jnz     .probe
        pop     h
        ret
.load:  lxi     b, SRBOT
.byte:  mvi     m, SET_C2
.sent:  ldax    d                       ; C7 says that a byte is on port A.
        ral
        jnc     .sent
        lda     GICA
        stax    b
        inx     b
        mvi     m, CLEAR_C2
.taken: ldax    d
        ora     a
        jm      .taken
        ani     BOOT_OFFERED
        jnz     .byte
        mvi     a, BOOT_FINISHED
        stax    d
.ready: ldax    d
        ani     BOOT_OFFERED
        jz      .ready
        pop     h
        jmp     SRBOT
