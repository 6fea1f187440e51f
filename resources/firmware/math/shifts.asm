; Shifts and logic on 32 bits (numbers.md section 3).

; DEHL = DEHL combined with the number at BC, byte by byte.
bitwise macro   operation
        irp     part, <d, e, h>
        ldax    b
        operation part
        mov     part, a
        inx     b
        endm
        ldax    b
        operation l
        mov     l, a
        endm

        section fixed
; IAND.
; In, out: DEHL, with the number at BC
; Changes: A, BC, flags
int_and:
        bitwise ana
        ret

        section fixed
; IOR.
; In, out: DEHL, with the number at BC
; Changes: A, BC, flags
int_or:
        bitwise ora
        ret

        section fixed
; IXOR.
; In, out: DEHL, with the number at BC
; Changes: A, BC, flags
int_xor:
        bitwise xra
        ret

        section fixed
; INOT.
; In, out: DEHL
; Changes: A
int_not:
        irp     part, <d, e, h, l>
        mov     a, part
        cma
        mov     part, a
        endm
        ret

        section fixed
; Out:     A = the INT at BC and Z, if that is a byte; else A = 32, which shifts all bits out.
;          Carry is clear.
operand_as_byte:
        push    h
        mov     h, b
        mov     l, c
        mov     a, m
        inx     h
        ora     m
        inx     h
        ora     m
        inx     h
        mov     a, m
        pop     h
        rz
        mvi     a, 32
        ret

        section fixed
; SHL.
; In, out: DEHL, by the count at BC
; Changes: A, BC, flags
int_shift_left:
        call    operand_as_byte
        ; Falls through.

; Shifts DEHL left.
; In:      A = by how many bits, 0 to 255
; Changes: A, flags
shift_left:
        cpi     8
        jc      .bits
        widen_mantissa
        sui     8
        jmp     shift_left
.bits:  dcr     a
        rm
        xchg
        dad     h
        xchg
        dad     h
        jnc     .bits
        inx     d
        jmp     .bits

        section fixed
; SHR.
; In, out: DEHL, by the count at BC
; Changes: A, BC, flags
int_shift_right:
        call    operand_as_byte
        ; Falls through.

; Shifts DEHL right, with zeros coming in.
; In:      A = by how many bits, 0 to 255
; Changes: A, B, flags
shift_right:
        cpi     8
        jc      .bits
        mov     l, h
        mov     h, e
        mov     e, d
        mvi     d, 0
        sui     8
        jnz     shift_right
        ret
.bits:  mov     b, a
        cpi     4
        jnc     .back
        ora     a
        rz
.right: xra     a
        irp     part, <d, e, h, l>
        mov     a, part
        rar
        mov     part, a
        endm
        dcr     b
        jnz     .right
        ret

        ; From 4 bits up it is quicker to shift left into A, and then a whole byte right.
.back:  sui     8
        mov     b, a
        xra     a
.left:  xchg
        dad     h
        adc     a
        xchg
        dad     h
        jnc     .count
        inx     d
.count: inr     b
        jnz     .left
        mov     l, h
        mov     h, e
        mov     e, d
        mov     d, a
        ret
