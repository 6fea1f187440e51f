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
        jnz     refit_field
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
        pop     b
        pop     d
        ret

; The rest of update_field, which jumps here. The dots fall into four groups, each of one colour:
; painted, foreground, background and borrowed. Those are listed on the stack.
; In:      HL = the field's colour byte, C = the dots to paint; DE and BC on the stack
        section bank2
refit_field:
        shld    updated_field
        mov     b, c
        lda     ink_field
        mov     c, a
        push    b
        mov     a, b
        cma
        mov     e, a                    ; E = the dots not yet in a group.
        inx     h
        mov     d, m
        inx     h
        mov     c, m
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
        mov     c, m
        ana     d
        mov     d, a
        xra     e
        mov     b, a
        push    b
        mov     a, c
        call    swap_halves
        mov     e, a
        push    d
        lxi     h, 0
        dad     sp
        mvi     b, 0FFH
        call    fit_field
        cnz     borrow_and_fit
        pop     h
        pop     h
        pop     h
        pop     h
        lhld    updated_field
        inx     h
        pop     b
        pop     d
        ret

; Steps 2 to 4: the leading run takes its colour from the field to the left, if that can lend it.
; In:      HL = the groups, C = the dots that have the first dot's colour, new_foreground = that
; Changes: A, BC, DE, HL, flags
        section bank2
borrow_and_fit:
        mov     a, c
        cma
        call    from_first_dot
        dcr     a
        rz
        xchg
        lhld    updated_field
        inx     h
        inx     h
        lda     new_foreground
        xra     m
        ani     BACKGROUND_BITS
        jz      .lent
        mov     c, a
        inx     h
        mov     a, m                    ; Does a 0 follow a 1 in its pattern?
        inr     a
        ana     m
        rnz
        dcx     h
        mov     a, c
.lent:  xra     m
        push    psw                     ; Its colour byte to be.
        push    h
        xchg
        call    fit_field
        pop     h
        pop     b
        rnz
        mov     m, b
        ret

; Fits the field from some dot on, and stores it if it does fit.
; In:      HL = the groups, B = the dots from that one on
; Out:     zero set if stored; C = the pattern, new_foreground = that dot's colour
; Changes: A, B, DE, flags
        section bank2
fit_field:
        mov     a, b
        ora     a
        rar
        xra     b
        call    dots_of_colour
        ana     b
        mov     c, a
        xra     b
        mov     b, a                    ; B = the dots left for the background, D = their colour.
        mov     a, d
        sta     new_foreground
        mov     d, b
        jz      .one_background
        mov     a, b
        call    dots_of_colour
        cma
        ana     b
        rnz
.one_background:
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
; Out:     D = the colour, A = all its dots. Only the low four bits of a colour count.
; Changes: E, flags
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
        push    b
        lxi     b, 4 shl 8
.gather:
        mov     a, m
        inx     h
        xra     d
        ani     COLOUR_BITS
        jnz     .other
        mov     a, c
        ora     m
        mov     c, a
.other: inx     h
        dcr     b
        jnz     .gather
        mov     a, c
        pop     b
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
