; The monitor's commands on memory: D, F, M, S, W and R (docs/reference/monitor.md section 2).
; Each reads its own operands, and changes all registers.

BYTES_PER_LINE          equ     10H
ADDRESS_BLOCK_SIZE      equ     2

        section bank3
; Dfrom to
display_memory:
        call    read_two_numbers
        xchg
.line:  call    CRLF
        call    print_hex_word
.byte:  call    print_space
        mov     a, m
        call    print_hex_byte
        call    COMP
        rnc
        call    break_pending
        rc
        inx     h
        mov     a, l
        ani     BYTES_PER_LINE - 1
        jnz     .byte
        jmp     .line

        section bank3
; Ffrom to byte
fill_memory:
        call    read_three_numbers
        xchg
.byte:  mov     m, c
        call    COMP
        inx     h
        jc      .byte
        ret

        section bank3
; Mfrom to destination
move_memory:
        call    read_three_numbers
        call    SUBDE
        jc      monitor_error
        push    h
        dad     b
        pop     h
        jnc     .move
        lxi     h, 1                    ; Only as much as fits up to the last address.
        dad     b
        call    CMPHL
.move:  dad     d
        inx     h
        jmp     MOVE

        section bank3
; Saddress
substitute_memory:
        call    read_hex_number
        mvi     c, 0
.byte:  call    edit_value
        jmp     .byte

        section bank3
; Wfrom to name
write_memory_file:
        call    read_two_numbers
        call    SUBDE
        jc      monitor_error
        inx     h
        push    d                       ; The first block is written from here.
        push    h
        push    d
        lxi     h, ADDRESS_BLOCK_SIZE
        push    h
        lxi     h, 6
        dad     sp
        push    h
        call    read_file_name
        mvi     a, MEMORY_FILE
        call    write_file
        pop     d
        ret

        section bank3
; Roffset name
read_memory_file:
        call    read_hex_number
        push    h
        call    read_file_name
        lxi     b, MEMORY_FILE shl 8
        push    b                       ; The first block is read to here.
        call    ROPEN
        lxi     h, ADDRESS_BLOCK_SIZE
        dad     sp
        mov     d, h
        mov     e, l
        dcx     h
        dcx     h
        call    RBLK
        pop     h
        pop     d
        jnc     .close
        dad     d
        lxi     d, STACK_TOP
        call    RBLK
.close: call    finish_reading
        rc
        jmp     monitor_error
