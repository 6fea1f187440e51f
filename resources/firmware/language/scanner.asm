; Reading the text of a line: blanks, marks and words (basic-encoding.md section 2).

; Steps over spaces and TABs.
; In:      C = an index for EFETCH
; Out:     C = the index of the next item, A = its first character; Z if a statement ends there
        section fixed
skip_blanks:
        dcr     c
.next:  inr     c
        call    EFETCH
        cpi     ' '
        jz      .next
        cpi     TAB_CHARACTER
        jz      .next
        cpi     CR
        rz
        cpi     ':'
        ret

; Steps over a mark that must come next.
; In:      A = the mark (expect_close: a closing parenthesis)
        section bank3
encode_to_close:                        ; First follows the syntax at HL, as encode_syntax.
        call    encode_syntax
        ; Falls through.
expect_close:
        mvi     a, ')'
        ; Falls through.
expect_mark:
        push    h
        mov     l, a
        call    skip_blanks
        cmp     l
        pop     h
        jnz     error_syntax
        inr     c
        ret

; Out:     C = the index of the next item, which must be a letter; A = that letter
        section bank3
expect_letter:
        call    skip_blanks
        call    ALPHA
        rc
        jmp     error_syntax

; Steps over a word if the next item begins with it (match_word: if it begins exactly at C).
; In:      HL = the word, ended by a step
; Out:     carry if it does, with HL at that step and A = the step; else HL is somewhere in the word
        section bank3
accept_word:
        call    skip_blanks
        ; Falls through.
match_word:
        push    b
.next:  call    EFETCH
        cmp     m
        jnz     .differs
        inr     c
        inx     h
        mov     a, m
        cpi     FIRST_STEP
        jc      .next
        pop     psw
        mov     a, m
        stc
        ret
.differs:
        pop     b
        ; Falls through.
word_not_found:
        xra     a
        ret

; Steps over the first word of a table with which the next item begins.
; In:      HL = the table (find_keyword: the statements')
; Out:     carry if there is one, with E = its place in the table, HL at the step after it and
;          A = that step; else A = 0
; Changes: DE, HL
        section bank3
find_keyword:
        lxi     h, statement_syntax
        ; Falls through.
find_word:
        call    skip_blanks
        jz      word_not_found
        mov     d, a
        cpi     FIRST_STEP
        jnc     word_not_found
        call    ALPHA                   ; Most names are one letter, which no word is.
        jnc     .search
        inr     c
        call    EFETCH
        dcr     c
        call    ALPHA
        jnc     word_not_found
.search:
        mvi     e, 0
.entry: mov     a, m
        ora     a
        rz
        cmp     d
        jz      .compare
.skip:  ora     m
        inx     h
        jp      .skip
        inr     e
        jmp     .entry
.compare:
        call    match_word
        jnc     .skip
        ret
