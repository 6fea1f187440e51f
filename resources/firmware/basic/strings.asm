; String expressions and functions (basic-runtime.md sections 6 and 7).
;
; A computed string is a temporary: a heap block that its user must free or adopt. The carry flag
; tells one from a literal or a variable's value, which are used where they are.

; The longest text of STR$ or HEX$, with its length byte, in words.
NUMBER_TEXT_WORDS       equ     7

; Evaluates the string expression at BC, for use before the next heap request.
; Out:     HL = the string, BC past the expression
; Changes: A, DE
        section bank0
evaluate_string:
        call    string_operand
        ; Falls through.

; In:      HL = a string; CY if it is a temporary
; Changes: A
release_string:
        rnc
        dcx     h
        mov     a, m
        ori     FREE_BLOCK
        mov     m, a
        inx     h
        ret

; Evaluates the string expression at BC.
; Out:     HL = the string, CY if it is a temporary; BC past the expression
; Changes: A, DE
        section bank0
string_operand:
        ldax    b
        add     a
        jc      .operator
        jm      .variable
        inx     b
        cpi     2 * CODE_FUNCTION
        jz      call_function
        mov     h, b
        mov     l, c
        call    skip_counted
        ora     a
        ret
.variable:
        call    locate_variable
        mov     a, m
        inx     h
        mov     h, m
        mov     l, a
        ora     h
        rnz
        lxi     h, .empty
        ret
.empty:
        db      0
.operator:
        inx     b
        jp      string_operand                  ; Parentheses.
        ; Falls through.

; The operator +.
join_strings:
        call    held_string
        push    psw
        push    h
        call    string_operand
        mov     a, m
        pop     d
        xthl                                    ; The right string goes to the bottom,
        push    psw                             ; under its flag,
        push    h                               ; the left one's flag
        push    d                               ; and the left string.
        xchg
        add     m
        jc      error_long_string
        call    allocate_string
        pop     h
        pop     psw
        call    append_string
        pop     psw
        pop     h
        call    append_string
        ; Falls through.

; Out:     HL = new_string, as a temporary
return_new_string:
        lhld    new_string
        stc
        ret

; As string_operand, for a string that must last while something else is evaluated. The text of
; STR$ or HEX$ would not, so it is copied to the stack, where it takes no heap space from the
; program. The rest of the caller then runs as a subroutine, and the copy is dropped after it.
; So the caller must have pushed nothing, and cannot return anything in DE.
        section bank0
held_string:
        call    string_operand
        rc
        mov     a, l
        xri     low DECBUF
        ora     h
        rnz
        assert  high DECBUF = 0
        pop     h
        shld    resume_address
        lxi     h, DECBUF + 2 * NUMBER_TEXT_WORDS
        mvi     a, NUMBER_TEXT_WORDS
.copy:
        dcx     h
        mov     d, m
        dcx     h
        mov     e, m
        push    d
        dcr     a
        jnz     .copy
        call    .resume
        rept    NUMBER_TEXT_WORDS
        pop     d
        endm
        ret
.resume:
        lhld    resume_address
        push    h
        lxi     h, 4
        dad     sp                              ; Clears carry.
        ret

; Copies a string's characters, and frees it if it is a temporary.
; In:      HL = the string, CY if it is a temporary; DE as for copy_characters
        section bank0
append_string:
        call    release_string
        mov     a, m
        ; Falls through.

; In:      A = how many, HL = just before the first, DE = just before where they go
; Out:     DE = the last one stored
; Changes: A, HL
copy_characters:
        ora     a
        rz
        push    b
        mov     c, a
.next:
        inx     h
        inx     d
        mov     a, m
        stax    d
        dcr     c
        jnz     .next
        pop     b
        ret

; Evaluates two strings and compares them.
; Out:     Z if they are equal, CY if the first is less; BC past them
; Changes: A, DE, HL
        section bank0
compare_strings:
        call    held_string
        push    h
        push    psw
        call    evaluate_string
        pop     psw
        xchg
        pop     h
        call    release_string
        xchg
        push    b
        ldax    d
        mov     c, m
        cmp     c
        push    psw                             ; The lengths decide if the characters do not.
        jnc     .shorter
        mov     c, a
.shorter:
        inr     c
.next:
        dcr     c
        jz      .alike
        inx     d
        inx     h
        ldax    d
        cmp     m
        jz      .next
        pop     b
        pop     b
        ret
.alike:
        pop     psw
        pop     b
        ret

        section bank0
function_left:
        call    held_string
        push    psw
        xra     a
        jmp     substring_from

        section bank0
function_right:
        call    held_string
        push    psw
        call    evaluate_byte
        mov     d, a
        mov     a, m
        sub     d
        mov     e, a
        jmp     substring

        section bank0
function_mid:
        call    held_string
        push    psw
        call    evaluate_byte
        ; Falls through.

; In:      HL = a string, its flags on the stack; A = a position in it, BC = the count's expression
substring_from:
        mov     e, a
        call    evaluate_byte
        mov     d, a
        ; Falls through.

; In:      HL = a string, its flags on the stack; E = a position in it, D = the count
substring:
        mov     a, m
        sub     e
        jc      error_out_of_range
        cmp     d
        jc      error_out_of_range
        push    h
        mov     a, d
        mvi     d, 0
        dad     d
        call    allocate_string
        call    copy_characters
        pop     h
        pop     psw
        call    release_string
        jmp     return_new_string

        section bank0
function_chr:
        call    evaluate_byte
        mov     l, a
        mvi     a, 1
        jmp     repeated_character

        section bank0
function_spc:
        call    evaluate_byte
        jmp     blanks

        section bank0
function_tab:
        call    evaluate_byte
        mov     l, a
        call    cursor_column
        mov     h, a
        mov     a, l
        sub     h
        jnc     blanks
        xra     a
        ; Falls through.

; Out:     HL = a temporary of A blanks
blanks:
        mvi     l, ' '
        ; Falls through.

; Out:     HL = a temporary of A times the character L
repeated_character:
        call    allocate_string
        xchg
        inr     a
.next:
        dcr     a
        jz      return_new_string
        inx     h
        mov     m, e
        jmp     .next

        section bank0
function_len:
        call    evaluate_string
        mov     a, m
        jmp     return_byte

        section bank0
function_asc:
        call    evaluate_string
        mov     a, m
        ora     a
        jz      return_byte
        inx     h
        mov     a, m
        jmp     return_byte

        section bank0
function_str:
        call    evaluate
        call    fpt_to_text
        ora     a
        ret

        section bank0
function_hex:
        call    evaluate
        call    store_macc
        call    XHBC
        lxi     h, DECBUF
        ora     a
        ret

        section bank0
function_val:
        call    .read
        jmp     load_macc
.read:
        call    held_string
        call    release_string
        call    select_string
        push    b
        mvi     c, 0
        call    XFCB
        pop     b
        jc      restore_source
        mvi     a, ERROR_INVALID_NUMBER
        jmp     ERROR
