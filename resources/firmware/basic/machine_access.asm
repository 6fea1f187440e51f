; PEEK, POKE, CALLM, WAIT (basic-runtime.md section 8) and GETC (devices.md section 1).

        section bank0
function_peek:
        call    evaluate
        mov     a, d
        ora     e
        jnz     error_out_of_range
        mov     a, m
        inr     h
        assert  high TICIAD = 0FFH
        cz      renew_timer_request
        mov     l, a
        mov     h, d
        ret

; Reading TICIAD takes away the interrupt request that it names, and a timer whose handler misses
; its turn is never started again. A count of 0 makes the request anew.
; In:      A = a byte read from the TMS5501
; Changes: flags
        section bank0
renew_timer_request:
        push    h
        lxi     h, KBIAD
        cpi     rst or (6 shl 3)
        jz      .renew
        lxi     h, SNDIAD
        cpi     rst or (3 shl 3)
        jnz     .done
.renew: mvi     m, 0
.done:  pop     h
        ret

        section bank0
statement_poke:
        call    evaluate_word
        call    evaluate_byte
        mov     m, a
        mov     a, h
        cpi     high FIRST_HEAP + 1
        rnc
        ; Some of the system variables need more than storing.
        dcr     a
        mov     a, l
        jz      .page_1
        jp      .page_2
        cpi     POROM                           ; Programs expect this to reach the port.
        jz      select_bank0
        cpi     MVECA
        rnz
        lda     MCOMD                           ; An empty socket would be busy for ever.
        ora     a
        rp
        mvi     m, 0
        ret
.page_1:
        sui     low line_buffer
        rm
        assert  LINE_BUFFER_SIZE = 80H
        mvi     a, FLAG_SET
        sta     line_buffer_taken
        jmp     forget_line_cache
.page_2:
        sui     low TXTBGN                      ; Programs hide lines, or switch to another text.
        cpi     STBUSE - TXTBGN
        rnc
        jmp     forget_line_cache

; The code's address is pushed, so that returning enters it and its own RET ends the statement.
        section bank0
statement_callm:
        call    evaluate_word
        push    h
        call    next_is_absent
        rz                                      ; A is ABSENT, as the code expects.
        jmp     locate_variable

        section bank0
function_getc:
        xra     a
        sta     KNSCAN
        call    GETC
        jnc     return_byte
        sbb     a                               ; 255 for BREAK.
        jmp     return_byte

        section bank0
statement_wait_time:
        call    evaluate_word
        shld    TIMER
        lxi     d, 0FFFFH                       ; Wait until all bits are 0.
.poll:
        lhld    TIMER
        mov     a, h
        ora     l
        call    end_wait_if_matched
        jmp     .poll

        section bank0
statement_wait_mem:
        call    evaluate_word
        call    read_wait_masks
.poll:
        mov     a, h
        cpi     high TICIAD
        mov     a, m
        cz      renew_timer_request
        call    end_wait_if_matched
        jmp     .poll

        section bank0
statement_wait:
        call    evaluate_byte
        mov     h, a
        call    read_wait_masks
.poll:
        xchg
        call    RWIP
        xchg
        mov     a, l
        call    end_wait_if_matched
        jmp     .poll

; Out:     D = the bits that count, E = those of them that must be 0
; Changes: A, BC
        section bank0
read_wait_masks:
        call    evaluate_byte
        mov     d, a
        mvi     e, 0
        call    next_is_absent
        rz
        call    evaluate_byte
        mov     e, a
        ret

; Ends the WAIT that calls it if A is as awaited, abandons it on BREAK, and otherwise returns.
; In:      D and E from read_wait_masks
; Changes: A
        section bank0
end_wait_if_matched:
        xra     e
        cma
        ana     d
        jz      .over
        call    break_pending
        rnc
        pop     h
        pop     h
        jmp     abandon_statement
.over:
        pop     h
        ret
