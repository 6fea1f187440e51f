; The screen driver's interface for machine code: RST 5 and a function byte (screen.md section 7).
; A function keeps all registers and flags but its results, so its contract lists only those.

        section bank2, SCRTAB
screen_functions:
        jmp     driver_initialise
        jmp     driver_print
        jmp     driver_colort
        jmp     driver_set_cursor
        jmp     driver_get_cursor
        jmp     driver_cursor_shape
        jmp     driver_flash
        jmp     driver_read_line
        jmp     driver_mode
        jmp     driver_colorg
        jmp     driver_dot
        jmp     driver_draw
        jmp     driver_fill
        jmp     driver_scrn
        jmp     driver_start_editor
        jmp     driver_editor_key
        assert  $ - screen_functions eq SCREEN_EDITOR_KEY + 3

; The exits of a function that began with save_registers. They are jumped to.
        section bank2
exit_with_carry:
        jc      exit_carry_set
        ; Falls through.
exit_carry_clear:
        pop     h
        pop     d
        pop     b
        pop     psw
        stc
        cmc
        ret

        section bank2
exit_off_screen:
        mvi     a, FAILED_OFF_SCREEN
        ; Falls through.

; In:      A = the reason, which replaces the caller's A
exit_failed:
        lxi     h, 7
        dad     sp
        mov     m, a
        ; Falls through.
exit_carry_set:
        pop     h
        pop     d
        pop     b
        pop     psw
        stc
        ret
