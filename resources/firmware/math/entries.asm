; The math package's entry points in the fixed ROM (numbers.md section 8, entry-points.tsv, which
; give their contracts). Each keeps every register that it does not name.

; Pins an entry that runs a routine of bank 1.
banked_entry macro entry, routine
        section fixed, entry
        jmp     routine&_from_any_bank
        section fixed
routine&_from_any_bank:
        far     routine
        ret
        endm

        banked_entry XINIT, set_up_package
        banked_entry XFINM, increment_fpt_at_hl
        banked_entry XFDCM, decrement_fpt_at_hl
        banked_entry XFCOMP, compare_fpt_macc
        banked_entry XIINM, increment_int_at_hl
        banked_entry XIDCM, decrement_int_at_hl
        banked_entry XICOMP, compare_int_macc
        banked_entry XFCB, read_fpt_to_macc
        banked_entry XFBC, digits_of_fpt_macc
        banked_entry XICB, read_int_to_macc
        banked_entry XIBC, digits_of_int_macc
        banked_entry XHCB, read_hex_to_macc
        banked_entry XPRTY, text_of_digits

        section fixed, XHBC
        jmp     HEXTEXT

        section fixed, HEXTEXT
hex_text_from_any_bank:
        far     hex_text_of_macc
        ret

        section fixed, XDECBUF
        dw      DECBUF

        section fixed, XPUSH
        jmp     push_macc

        section fixed, XPOP
        jmp     pop_macc

        section fixed
; XPUSH and XPOP. The return address waits in RAM, and HL on top of the stack.
push_macc:
        xthl
        shld    parked_address
        lhld    FPAC + 2
        xthl
        push    h
        lhld    FPAC
        xthl
        push    h
        jmp     return_to_parked
pop_macc:
        xthl
        shld    parked_address
        pop     h
        xthl
        shld    FPAC
        pop     h
        xthl
        shld    FPAC + 2
return_to_parked:
        lhld    parked_address
        xthl
        ret

        section bank1
; XFINM, XFDCM, XIINM and XIDCM.
increment_fpt_at_hl:
        push    psw
        push    b
        lxi     b, fpt_increment
        jmp     change_number
decrement_fpt_at_hl:
        push    psw
        push    b
        lxi     b, fpt_decrement
        jmp     change_number
increment_int_at_hl:
        push    psw
        push    b
        lxi     b, add_int_one
        jmp     change_number
decrement_int_at_hl:
        push    psw
        push    b
        lxi     b, subtract_int_one
        ; Falls through.

; Applies the routine at BC to the number at HL.
; In:      the caller's PSW and BC on the stack
change_number:
        push    d
        push    h
        call    .run
        pop     b
        push    b
        jmp     store_and_restore
.run:   push    b
        jmp     load_number

add_int_one:
        lxi     b, int_one
        jmp     int_add
subtract_int_one:
        lxi     b, int_one
        jmp     int_subtract
int_one:
        number  0, 1

        section bank1
; XFCOMP and XICOMP.
compare_fpt_macc:
        push    d
        lxi     d, fpt_compare
        jmp     compare_macc
compare_int_macc:
        push    d
        lxi     d, int_compare
        ; Falls through.

; Compares MACC with the number at HL by the routine at DE, and turns its carry into S.
; In:      the caller's DE on the stack
compare_macc:
        push    b
        push    h
        push    psw
        mov     b, h
        mov     c, l
        call    run_on_macc
        jz      .done
        sbb     a
        ori     1
.done:  pop     h
        mov     a, h
        pop     h
        pop     b
        pop     d
        ret

        section bank1
; Jumps to DE, with MACC in DEHL.
run_on_macc:
        push    d
        jmp     load_macc

        section bank1
; XFBC, XIBC and XHBC.
digits_of_fpt_macc:
        push    d
        lxi     d, fpt_digits
        jmp     convert_macc
digits_of_int_macc:
        push    d
        lxi     d, int_digits
        jmp     convert_macc
hex_text_of_macc:
        push    d
        lxi     d, hex_text
        ; Falls through.

; Gives MACC to the routine at DE, and returns its A.
; In:      the caller's DE on the stack
convert_macc:
        push    b
        push    h
        call    run_on_macc
        pop     h
        pop     b
        pop     d
        ret

        section bank1
; XPRTY.
text_of_digits:
        push    psw
        push    b
        push    d
        push    h
        call    lay_out_digits
        jmp     pop_all_return

        section bank1
; XFCB, XICB and XHCB.
read_fpt_to_macc:
        push    h
        lxi     h, read_fpt
        jmp     read_to_macc
read_int_to_macc:
        push    h
        lxi     h, read_int
        jmp     read_to_macc
read_hex_to_macc:
        push    h
        lxi     h, read_hex
        ; Falls through.

; Runs the reader at HL.
; In:      the caller's HL on the stack
read_to_macc:
        push    d
        mov     d, a
        mov     e, b
        push    d
        call    .run
        call    store_macc
        pop     d
        mov     a, d
        mov     b, e
        pop     d
        pop     h
        ret
.run:   push    h
        jmp     zero_result

        section fixed, PHEX
print_hex_macc:
        call    HEXTEXT
        lxi     h, DECBUF
        jmp     PSTR

        section fixed, PINT
print_int_macc:
        lxi     h, int_to_text
        jmp     print_macc

        section fixed, PFPT
print_fpt_macc:
        lxi     h, fpt_to_text
        ; Falls through.

; Prints MACC, as the routine at HL turns it into text.
; Changes: A, HL, flags
print_macc:
        push    d
        call    .convert
        pop     d
        jmp     PSTR
.convert:
        push    h
        jmp     load_macc

        section bank0, PLINE
; Prints HL as a line number: in decimal with no blank, and 0 as nothing.
; Changes: A, HL, flags
print_line_number:
        mov     a, h
        ora     l
        rz
        push    d
        lxi     d, 0
        call    int_to_text
        pop     d
        mov     a, m
        dcr     a
        inx     h
        inx     h
        jmp     PSTRM
