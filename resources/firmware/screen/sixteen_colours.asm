; Writing in the sixteen-colour modes (screen.md section 6). A field is a pattern and a colour byte.
; Sets of dots are handled whole, as bytes with a bit for each dot.

FOREGROUND_BITS         equ     0F0H
BACKGROUND_BITS         equ     0FH

        section screen_ram
updated_field:  ds      2
        section screen_ram
new_foreground: ds      1

; The form of paint_fields: whole fields get the foreground, and keep their background.
        section bank2
store_foregrounds:
        push    d
        lda     ink_field
        ani     FOREGROUND_BITS
        mov     d, a
        mvi     e, BACKGROUND_BITS
.next:  mvi     m, 0FFH
        dcx     h
        mov     a, m
        ana     e
        ora     d
        mov     m, a
        dcx     h
        dcr     b
        jnz     .next
        pop     d
        ret

; The form of paint_dots. Mostly the field neither borrows nor lends, and ends up with two colours
; at most: that is done here, and the rest by refit_field.
        section bank2
update_field:
        push    d
        push    b
        mov     b, m                    ; B = the pattern, E = the colours.
        dcx     h
        mov     e, m
        dcx     h
        mov     a, m
        inx     h
        ana     b
        jp      refit_field
        mov     a, e
        rrc
        rrc
        rrc
        rrc
        cmp     e
        jnz     .compare
        mvi     b, 0FFH                 ; Two equal colours are one.
.compare:
        lda     ink_field
        xra     e
        mov     d, a                    ; D = how the ink differs from each.
        ani     FOREGROUND_BITS
        jz      .in_foreground
        cmp     d
        jz      .in_background
        mov     a, b
        ora     c
        cpi     0FFH
        jz      .replace_background
        cmp     c
        jnz     .third_colour
        mov     a, d                    ; The ink covers all of the foreground, and replaces it.
        ani     FOREGROUND_BITS
        xra     e
        mov     e, a
.in_foreground:
        mov     a, b
        ora     c
        jmp     .fitted

.replace_background:
        mov     a, d
        ani     BACKGROUND_BITS
        xra     e
        mov     e, a
.in_background:
        mov     a, c
        cma
        ana     b
        jm      .fitted
        cma                             ; The first dot's colour must be the foreground.
        mov     b, a
        mov     a, e
        call    swap_halves
        mov     e, a
        mov     a, b
.fitted:
        mov     b, a
        inr     a
        mov     a, e
        jnz     .store
        ani     FOREGROUND_BITS
.store: mov     m, a
        inx     h
        mov     m, b
.done:  pop     b
        pop     d
        ret

.third_colour:                          ; Only a colour that keeps to a leading run can be borrowed.
        xra     c
        jp      refit_field
        cma
        mov     b, a
        inr     a
        ana     b
        jz      refit_field
        inx     h
        jmp     .done

; The rest of update_field, which jumps here. The dots fall into four groups, each of one colour:
; painted, foreground, background and borrowed. Those are listed on the stack.
; In:      HL = the field's colour byte, C = the dots to paint; DE and BC on the stack
        section bank2
refit_field:
        shld    updated_field
        mov     b, c
        lda     ink_field
        ani     COLOUR_BITS
        mov     c, a
        push    b
        mov     a, b
        cma
        mov     e, a                    ; E = the dots not yet in a group.
        inx     h
        mov     d, m
        inx     h
        mov     a, m
        ani     BACKGROUND_BITS
        mov     c, a
        mov     a, d
        call    from_first_dot
        cma
        ana     e
        mov     b, a
        push    b
        xra     e
        mov     e, a
        dcx     h
        dcx     h
        ana     d
        mov     d, a
        xra     e
        mov     b, a
        mov     a, m
        ani     BACKGROUND_BITS
        mov     c, a
        push    b
        xra     m
        call    swap_halves
        mov     e, a
        push    d
        lxi     h, 0
        dad     sp
        call    fit_groups
        pop     h
        pop     h
        pop     h
        pop     h
        lhld    updated_field
        inx     h
        pop     b
        pop     d
        ret

; Steps 1 to 4 of the specification: stores the field, or drops the write.
; In:      HL = the groups
; Changes: A, BC, DE, HL, flags
        section bank2
fit_groups:
        mvi     a, 80H
        call    dots_of_colour
        mov     c, a                    ; C = the dots of the first colour,
        cma
        call    from_first_dot          ; B = those after the leading run,
        mov     a, d
        sta     new_foreground
        mov     d, b
        mov     a, b
        ora     a
        jz      store_field
        rar
        xra     b
        call    dots_of_colour          ; D, E = the second colour and its dots.
        ora     c
        inr     a
        jnz     .more_colours
        call    store_field
        rz
        jmp     .borrow
.more_colours:
        mov     a, c                    ; If the first comes back, borrowing it still leaves three.
        ana     b
        rnz

.borrow:
        mov     a, b
        dcr     a
        rz
        mov     a, b
        xra     e
        mov     b, a                    ; B = the dots left for the background.
        mov     c, e
        push    h
        lhld    updated_field
        inx     h
        inx     h
        lda     new_foreground
        xra     m
        ani     BACKGROUND_BITS
        mov     e, a                    ; E = how the left field's background must change.
        jz      .asked
        inx     h
        mov     a, m                    ; It cannot if a 0 follows a 1 in its pattern.
        inr     a
        ana     m
        dcx     h
.asked: xthl
        push    d
        jnz     .fitted
        mov     a, d
        sta     new_foreground
        mov     d, b
        mov     a, b
        ora     a
        jz      .one_background
        call    dots_of_colour
        cma
        ana     b
.one_background:
        cz      store_field
.fitted:
        pop     d
        pop     h
        rnz
        mov     a, e
        xra     m
        mov     m, a
        ret

; Stores the field, unless it is pinned to another background.
; In:      C = the pattern, new_foreground, D = the background; B = 0 if no dot needs that
; Out:     zero set if stored
; Changes: A, flags; D if B is 0
        section bank2
store_field:
        push    h
        lhld    updated_field
        dcx     h
        mov     a, m
        inx     h
        ora     a
        jm      .store
        mov     a, b                    ; Pinned: the next field shows this background.
        ora     a
        mov     a, m
        jnz     .must_match
        mov     d, a
.must_match:
        xra     d
        ani     BACKGROUND_BITS
        jnz     .done
.store: lda     new_foreground
        call    swap_halves
        xra     d
        ani     FOREGROUND_BITS
        xra     d
        mov     m, a
        inx     h
        mov     m, c
        xra     a
.done:  pop     h
        ret

; Takes the colour of one of some dots, and finds all that have it.
; In:      HL = four groups, each a colour and its dots; A = the dots, at least one
; Out:     D = the colour, A = E = all its dots
; Changes: flags
        section bank2
dots_of_colour:
        mov     e, a
        push    h
.find:  mov     d, m
        inx     h
        mov     a, m
        inx     h
        ana     e
        jz      .find
        pop     h
        push    h
        mvi     e, 0
        rept    4
        local   other
        mov     a, m
        inx     h
        cmp     d
        jnz     other
        mov     a, e
        ora     m
        mov     e, a
other:  inx     h
        endm
        mov     a, e
        pop     h
        ret

; In:      A = some dots
; Out:     A = B = every dot from the first of them on
; Changes: flags
        section bank2
from_first_dot:
        mov     b, a
        ora     a
        rar
        ora     b
        cmp     b
        jnz     from_first_dot
        ret

; Exchanges the high and low four bits of A.
; Changes: carry
        section bank2
swap_halves:
        rrc
        rrc
        rrc
        rrc
        ret
