; General utilities at their public addresses (docs/reference/entry-points.tsv).

        section fixed, ALPHA
; In:      A = a character
; Out:     carry set if it is a capital letter
; Changes: flags
test_capital:
        cpi     'A'
        cmc
        rnc
        cpi     'Z' + 1
        ret

; The same for a capital letter or a digit.
test_capital_or_digit:
        assert  test_capital_or_digit eq ALNUM
        call    test_capital
        rc
        ; Falls through.

; The same for a digit.
test_decimal_digit:
        assert  test_decimal_digit eq NUMER
        cpi     '0'
        cmc
        rnc
        cpi     '9' + 1
        ret

        section fixed, COMP
; Compares HL with DE, unsigned.
; Out:     zero if they are equal, carry if HL is less
; Changes: A, flags
compare_hl_with_de:
        mov     a, h
        cmp     d
        rnz
        mov     a, l
        cmp     e
        ret

        section fixed, SUBDE
; Out:     HL = HL - DE, carry for a borrow
; Changes: HL, flags
subtract_de_from_hl:
        push    b
        mov     b, a
        mov     a, l
        sub     e
        mov     l, a
        mov     a, h
        sbb     d
        mov     h, a
        mov     a, b
        pop     b
        ret

; Calls the routine at HL.
call_hl:
        pchl

        section fixed, CMPHL
; Out:     HL = -HL
; Changes: HL
change_sign_of_hl:
        push    psw
        xra     a
        sub     l
        mov     l, a
        sbb     a
        sub     h
        mov     h, a
        pop     psw
        ret

        section fixed, DADA
; Out:     HL = HL + A, unsigned
; Changes: HL
advance_hl_by_a:
        push    psw
advance_hl_and_pop:
        add     l
        mov     l, a
        adc     h
        sub     l
        mov     h, a
        pop     psw
        ret

        section fixed, DADM
; Steps over a string or a program line.
; In:      HL at a length byte
; Changes: HL
step_over_counted_bytes:
        push    psw
        mov     a, m
        inx     h
        jmp     advance_hl_and_pop

DELAY_PASSES            equ     55000   ; Of 24 ticks: 0.66 s.

        section fixed, DELAY
; Waits by counting, so also with interrupts off.
; Changes: nothing
long_delay:
        push    psw
        push    b
        lxi     b, DELAY_PASSES
.count: dcx     b
        mov     a, b
        ora     c
        jnz     .count
        jmp     pop_b_psw_return

        section fixed, MOVE
; Copies a block, which may be empty or overlap its destination.
; In:      DE = its first byte, HL = one past its last, BC = the destination
; Changes: BC, DE, HL
move_block:
        push    psw
        call    SUBDE
        mov     a, h
        ora     l
        jz      .done
        mov     a, e
        sub     c
        mov     a, d
        sbb     b
        jc      move_block_up
        dcx     h                       ; Split the count into two bytes that each count down.
        inr     l
        inr     h
.next:  ldax    d
        stax    b
        inx     d
        inx     b
        dcr     l
        jnz     .next
        dcr     h
        jnz     .next
.done:  pop     psw
        ret

        section fixed
; The rest of move_block for a higher destination: HL bytes, the last one first.
move_block_up:
        dcx     h
        push    h
        dad     b
        mov     b, h
        mov     c, l
        pop     h
        xchg
        dad     d
        xchg
        inr     l
        inr     h
.next:  ldax    d
        stax    b
        dcx     d
        dcx     b
        dcr     l
        jnz     .next
        dcr     h
        jnz     .next
        pop     psw
        ret

        section fixed, FILL
; Fills a block; nothing happens unless DE is below HL.
; In:      DE = its first byte, HL = one past its last, A = the value
; Changes: DE, flags
fill_block:
        push    b
        mov     b, a
.next:  mov     a, e
        sub     l
        mov     a, d
        sbb     h
        mov     a, b
        jnc     .done
        stax    d
        inx     d
        jmp     .next
.done:  pop     b
        ret

        section fixed, HLMUL
; Out:     HL = HL * A, unsigned; or carry set if that does not fit
; Changes: HL, flags
multiply_hl_by_a:
        push    b
        push    d
        mov     b, a
        mvi     c, 8
        xchg
        lxi     h, 0
.bit:   dad     h
        jc      .done
        add     a
        jnc     .next
        dad     d
        jc      .done
.next:  dcr     c
        jnz     .bit
.done:  mov     a, b
        pop     d
        pop     b
        ret

        section fixed
; Out:     HL = the word at HL
; Changes: A, HL
load_hl:
        mov     a, m
        inx     h
        mov     h, m
        mov     l, a
        ret

        section fixed
; Shared ends of routines that began by pushing PSW, B, D and H, or the first of those.
pop_all_return:
        pop     h
        pop     d
pop_b_psw_return:
        pop     b
        pop     psw
        ret

        section fixed
; The same without PSW.
pop_hdb_return:
        pop     h
pop_db_return:
        pop     d
        pop     b
        ret
