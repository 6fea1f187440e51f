; DRAW and FILL (screen.md section 4). Both work a graphics line at a time, from the first point's
; to the second's. In a split mode that can take two stretches, one shown and one in the archive.

        section screen_ram
line_step:      ds      2               ; From a field to the same one on the next line.
        section screen_ram
second_stretch: ds      1               ; Lines on the other side of the archive's edge.
        section screen_ram
error_modulus:  ds      1               ; What a line's error term counts down from.
        section screen_ram
short_run:      ds      1               ; A shallow line's runs have this many dots, or one more,
        section screen_ram
last_run:       ds      1               ; but for the first and the last.

; The start of DRAW and FILL, called just after save_registers. It leaves by the function's exit if
; an operand is wrong.
; In:      HL, C = one point, DE, B = the other, A = the colour
; Out:     HL, C = the point with the smaller x, DE = the other x, B = the lines in the first
;          stretch (0 for 256), A = the difference in y, and zero set if there is none
        section bank2
begin_shape:
        call    choose_ink
        jc      .failed
        call    .check_and_swap
        cnc     .check_and_swap
        mvi     a, FAILED_OFF_SCREEN
        jc      .failed
        mov     a, e
        sub     l
        mov     a, d
        sbb     h
        cc      .swap
        push    h
        push    d
        call    top_shown_line
        mov     e, a
        cmp     c
        sbb     a
        mov     d, a
        mov     a, e
        sub     b
        mov     e, a
        sbb     a
        mov     l, a
        xra     d
        mov     d, a                    ; D = #FF if only one end is in the archive.
        mov     a, e
        xra     l
        inr     a
        ana     d
        sta     second_stretch
        mov     d, a
        lhld    GXB
        mvi     h, 0
        mov     a, b
        sub     c
        jnc     .rising
        call    CMPHL
        cma
        inr     a
.rising:
        shld    line_step
        mov     e, a
        sub     d
        inr     a
        mov     b, a
        mov     a, e
        pop     d
        pop     h
        ora     a
        ret

.failed:
        pop     h
        jmp     exit_failed

.check_and_swap:
        call    check_point
.swap:  xchg
        mov     a, b
        mov     b, c
        mov     c, a
        ret

; Goes on to the second stretch, if there is one.
; In:      HL = a field, one line past the first stretch
; Out:     zero set if there is none; else HL = the true field, B = the lines
; Changes: B, flags
        section bank2
next_stretch:
        push    psw
        lda     second_stretch
        mov     b, a
        ora     a
        jz      .done
        xra     a
        sta     second_stretch
        push    d
        push    h
        lhld    FFB
        xchg
        lhld    SCTOP
        call    SUBDE
        lda     line_step + 1
        ora     a
        cz      CMPHL
        pop     d
        dad     d
        pop     d
.done:  pop     psw
        inr     b
        dcr     b
        ret

; Function 24: FILL.
; In:      HL, C = one corner, DE, B = the opposite one, A = the colour
; Out:     carry set and A = the reason if it fails
        section bank2
driver_fill:
        save_registers
        call    begin_shape
        ; Falls through.

; In:      as begin_shape leaves them
fill_rectangle:
        xchg
        push    d
        call    find_place
        mov     h, a
        inx     d
        ldax    d
        cma
        mov     l, a
        xthl
        call    find_place
        xthl
        cma
        inr     a
        add     h
        rrc
        mov     h, a
        xthl
        call    find_field
        ldax    d
        mov     c, a
        pop     d                       ; D = the fields after the first, E = the last one's dots.
.line:  push    b
        push    h
        mov     b, d
        call    paint_span
        pop     b
        lhld    line_step
        dad     b
        pop     b
        dcr     b
        jnz     .line
        call    next_stretch
        jnz     .line
        jmp     exit_carry_clear

; Paints a span, in the order that matters to sixteen colours: the middle, then each end.
; In:      HL = the first field, C = its dots from the span's start on, B = the fields after it,
;          E = the last one's dots up to the span's end
; Out:     HL = the last field
; Changes: A, BC, flags
        section bank2
paint_span:
        dcr     b
        jm      .one_field
        push    h
        dcx     h
        dcx     h
        cnz     paint_fields
        xthl
        call    paint_dots
        pop     h
        mov     c, e
        jmp     paint_dots
.one_field:
        mov     a, c
        ana     e
        mov     c, a
        jmp     paint_dots

; Function 21: DRAW.
; In:      HL, C = one end, DE, B = the other, A = the colour
; Out:     carry set and A = the reason if it fails
        section bank2
driver_draw:
        save_registers
        call    begin_shape
        jz      fill_rectangle
        push    h
        push    b
        sta     error_modulus
        mov     c, a
        mov     a, e
        sub     l
        mov     l, a
        mov     a, d
        sbb     h
        mov     h, a                    ; HL = the difference in x, C = that in y.
        jnz     draw_shallow
        mov     a, c
        cmp     l
        jc      draw_shallow
        ; Falls through.

; A line with one dot on each graphics line. The error term starts half way down from L, falls by S
; at each dot, and moves the line one dot right when it passes 0.
; In:      C = L, L = S; the first point on the stack
draw_steep:
        mov     h, l
        inr     l
        dcr     l
        jz      .start
.reduce:
        sub     h
        jz      .start                  ; L is a multiple of S: halves are rounded down.
        jnc     .reduce
        dcr     c
.start: mov     a, c
        ora     a
        rar
        mov     l, a
        pop     b
        xthl                            ; The stack keeps S and the error term.
        call    find_dot
        xchg
        lhld    line_step
        xchg
.dot:   call    paint_dots
        dad     d
        xthl
        mov     a, l
        sub     h
        mov     l, a
        jc      .right
        xthl
        dcr     b
        jnz     .dot
.stretch_done:
        call    next_stretch
        jnz     .dot
        pop     h
        jmp     exit_carry_clear

.right: lda     error_modulus
        add     l
        mov     l, a
        xthl
        mov     a, c
        rrc
        mov     c, a
        jnc     .moved
        dcx     h
        dcx     h
.moved: dcr     b
        jnz     .dot
        jmp     .stretch_done

; A line with a run of dots on each graphics line. With L = Q * S + R, the inner runs have Q dots,
; and one more whenever an error term that falls by R passes 0. The first run has Q div 2 + 1. So
; has the last, but for one less where a half is rounded down.
; In:      HL = L, C = S; the first point on the stack
        section bank2
draw_shallow:
        xra     a
        sub     c
        mov     e, a
        mvi     d, 0FFH
        push    b
        lxi     b, -1
.divide:
        inx     b
        dad     d
        jc      .divide
        mov     a, l
        sub     e
        mov     h, a                    ; H = R, BC = Q.
        mov     a, c
        sta     short_run
        mov     a, b
        rar
        mov     a, c
        rar
        inr     a
        mov     d, a                    ; D = the first run.
        pop     b
        sbb     a
        ana     c
        mov     e, a                    ; E = S if Q is odd, or else 0.
        ora     h
        cpi     1
        mov     a, d
        sbi     0
        sta     last_run
        mov     a, h
        dcr     a
        add     e
        rar
        cma
        add     c
        mov     l, a                    ; The error term is S - 1 - (E + R - 1) div 2.
        pop     b
        xthl                            ; The stack keeps R and that.
        push    d
        call    find_field
        lda     second_stretch          ; The loop leaves the last run out.
        ora     a
        jnz     .counted
        dcr     b
.counted:
        pop     psw

        ; A = the run's length, HL = its first field, DE = its place in dots_from_place.
.run:   add     e
        mov     c, a
        cpi     low (dots_from_place + 8)
        jnc     .reaches_edge
        ldax    d
        mov     e, c
        mov     c, a
        ldax    d
        xra     c
        mov     c, a
        call    paint_dots
.next_line:
        lda     line_step
        add     l
        mov     l, a
        lda     line_step + 1
        adc     h
        mov     h, a
        xthl
        mov     a, l
        sub     h
        mov     l, a
        jnc     .measured
        lda     error_modulus
        add     l                       ; Sets carry again.
        mov     l, a
.measured:
        xthl
        lda     short_run
        aci     0
        dcr     b
        jnz     .run
        call    next_stretch
        jz      .last
        dcr     b
        jnz     .run
.last:  lda     last_run
        add     e
        call    paint_run
        pop     h
        jmp     exit_carry_clear

.reaches_edge:
        call    paint_run
        jmp     .next_line

; Paints a run of any length.
; In:      HL = its first field, DE = its place in dots_from_place, A = E + its length
; Out:     HL, DE = the same for the dot after it
; Changes: A, flags
        section bank2
paint_run:
        push    b
        sui     low (dots_from_place + 1)
        mov     b, a
        ldax    d
        mov     c, a
        mov     a, b
        ani     7
        mov     e, a
        xra     b
        rrc
        rrc
        rrc
        mov     b, a
        mov     a, e
        adi     low (dots_from_place + 1)
        mov     e, a
        push    d
        ldax    d
        cma
        mov     e, a
        call    paint_span
        inr     e
        pop     d
        pop     b
        rnz
        mvi     e, low dots_from_place  ; It ended with the field.
        dcx     h
        dcx     h
        ret
