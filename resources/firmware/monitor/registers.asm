; The monitor's copies of the registers and vectors: X, V and Z
; (docs/reference/monitor.md sections 2 and 3).

WIDE                    equ     80H     ; Marks the name of a value of two bytes.

        section bank3
; The names of the values from IADR on, in the order in which they lie in RAM.
traced_names:
        db      'I' + WIDE
register_names:
        db      'AFBCDEHL', 'S' + WIDE, 'P' + WIDE, 0
vector_names:
        db      'MTG'
        irpc    digit, 01234567
        db      '0' + digit + WIDE
        endm
        db      0

        section bank3
; V and X: RETURN shows the list, and a name edits it from there on.
; Changes: all
examine_vectors:
        lxi     d, vector_names
        lxi     h, TICIM
        jmp     examine_list
examine_registers:
        lxi     d, register_names
        lxi     h, AFSAV
examine_list:
        call    read_monitor_key
        cpi     CR
        jz      show_values
        mov     b, a
        call    print_space
.find:  ldax    d
        ora     a
        jz      monitor_error
        xra     b
        add     a                       ; All but WIDE must agree.
        jz      .edit
        inx     d
        inx     h
        jnc     .find
        inx     h
        jmp     .find
.edit:  ldax    d
        inx     d
        ora     a
        rz
        mov     c, a
        call    edit_value
        jmp     .edit

        section bank3
; Prints a list of values with their names.
; In:      DE = the names, HL = the values
; Changes: A, C, DE, HL, flags
show_values:
        ldax    d
        mov     c, a
        ani     not WIDE
        call    OUTC
        call    print_char_inline
        db      '='
        call    print_value
        inx     d
        ldax    d
        ora     a
        rz
        call    print_space
        jmp     show_values

        section bank3
; In:      HL = a byte, or a word if C has WIDE
; Out:     HL past it
; Changes: A, HL, flags
print_value:
        mov     a, c
        ora     a
        mov     a, m
        inx     h
        jp      print_hex_byte
        push    psw
        mov     a, m
        inx     h
        call    print_hex_byte
        pop     psw
        jmp     print_hex_byte

        section bank3
; Shows a value and reads a new one. LEFT goes to the prompt.
; In:      HL = a byte, or a word if C has WIDE
; Out:     HL past it
; Changes: A, B, HL, flags
edit_value:
        push    d
        mov     d, h
        mov     e, l
        call    print_value
        push    h
        call    print_char_inline
        db      '-'
        call    read_hex_number
        dcr     b
        jnz     .done
        xchg
        di                              ; It may be an interrupt's vector.
        mov     m, e
        inr     c
        dcr     c
        jp      .stored
        inx     h
        mov     m, d
.stored:
        ei
.done:  pop     h
        pop     d
        cpi     KEY_LEFT
        rnz
        jmp     monitor_prompt

        section bank3
; Zn: bit 0 resets the registers, and bit 1 the vectors.
; Changes: all
reset_registers:
        call    read_hex_number
        mov     a, l
        rar
        push    psw
        jnc     .vectors
        lxi     d, IADR
        lxi     h, TICIM
        xra     a
        call    FILL
        lxi     h, STACK_TOP
        shld    SPSAV
.vectors:
        pop     psw
        rar
        rnc
        di
        call    restore_vectors
        jmp     restart_timers
