; The words and the grammar of BASIC (basic-encoding.md sections 3 and 5).
;
; An entry of these tables is a word and then its syntax: a string of steps, and of marks and words
; that must stand between them. Characters are below FIRST_STEP. The last byte of an entry is always
; a step, with LAST added. An entry's place in its table gives its code.

LAST                    equ     80H
FIRST_STEP              equ     5FH

; Steps for operands. LIST puts a blank before these, unless they follow a mark.
A_VARIABLE              equ     5FH
A_FPT                   equ     60H     ; The low two bits of these four are the type.
AN_INT                  equ     61H
A_STRING                equ     62H
A_CONDITION             equ     63H
SAME_TYPE               equ     64H     ; An expression of the type of the operand before.
A_FILE_NAME             equ     65H     ; A string, or an empty one if the statement ends.
ANY_TYPE                equ     66H     ; A type byte and an expression.
AN_ARRAY                equ     67H
A_LINE                  equ     68H
ANY_TEXT                equ     69H
A_MODE                  equ     6AH
PRINT_ITEMS             equ     6BH
ENVELOPE_PAIRS          equ     6CH

; Steps that decide how the entry goes on.
FIRST_CONTROL_STEP      equ     6DH
STATEMENTS              equ     6DH     ; A count of bytes, and the rest of the line.
SEVERAL                 equ     6EH     ; A count, and the rest of the entry that often, with commas.
OFF_OR                  equ     6FH     ; OFF may take the place of the rest.
OPTIONAL_WORD           equ     70H     ; The rest is ABSENT unless its first word or mark is there.
OPTIONAL_REST           equ     71H     ; The rest is ABSENT if the statement ends.

; Where a keyword has several tokens, a fork chooses between the rest of this entry and the next
; entry, which has no keyword of its own.
FIRST_FORK              equ     72H
IF_MORE                 equ     72H     ; The statement does not end here.
IF_WORD                 equ     73H     ; The word that follows is there.
IF_QUOTE                equ     74H
IF_THEN_LINE            equ     75H
IF_RANGE                equ     76H     ; Forks twice: two line numbers, one, or none.

; Steps that make no code, and that LIST passes over.
FIRST_SILENT_STEP       equ     77H
DIRECT_ONLY             equ     77H
STORED_ONLY             equ     78H
FIRST_IN_LINE           equ     79H
NO_STRING               equ     7AH     ; These two look at the operand before.
NO_SCALAR               equ     7BH
GIVES_FPT               equ     7CH     ; The low two bits of these three are a function's type.
GIVES_INT               equ     7DH
GIVES_STRING            equ     7EH
IMP_RANGE               equ     7FH
NOTHING                 equ     GIVES_FPT

END_OF_TABLE            equ     0

; From TOKEN_LAST downwards, which puts SAVEA before SAVE, and WAIT TIME before WAIT.
        section bank3
statement_syntax:
        db      'TROFF', NOTHING + LAST
        db      'TRON', NOTHING + LAST
        db      'STEP', DIRECT_ONLY + LAST
        db      'TALK', AN_INT + LAST
        db      'LOADA', AN_ARRAY, A_FILE_NAME + LAST
        db      'SAVEA', AN_ARRAY, A_FILE_NAME + LAST
        db      'EDIT', DIRECT_ONLY, IF_RANGE + LAST    ; Listed by LIST's entries.
        db              NOTHING + LAST
        db              NOTHING + LAST
        db      'IMP', DIRECT_ONLY, IMP_RANGE + LAST
        db      'CLEAR', AN_INT + LAST
        db      'CALLM', AN_INT, OPTIONAL_REST, ',', A_VARIABLE + LAST
        db      'UT', DIRECT_ONLY + LAST
        db      '***', STORED_ONLY, ANY_TEXT + LAST
        db      'DIM', SEVERAL, A_VARIABLE, NO_SCALAR + LAST
        db      'ON', STORED_ONLY, AN_INT, IF_WORD, 'GOSUB', SEVERAL, A_LINE + LAST
        db              NOTHING, 'GOTO', SEVERAL, A_LINE + LAST
        db      'PRINT', PRINT_ITEMS + LAST
        db      'NEXT', IF_MORE, A_VARIABLE, NO_STRING + LAST
        db              NOTHING + LAST
        db      'FOR', A_VARIABLE, '=', SAME_TYPE, NO_STRING, 'TO', SAME_TYPE
        db              OPTIONAL_WORD, 'STEP', SAME_TYPE + LAST
        db      'REM', STORED_ONLY, ANY_TEXT + LAST
        db      'IF', STORED_ONLY, A_CONDITION, IF_THEN_LINE, 'THEN', A_LINE + LAST
        db              IF_WORD, 'GOTO', A_LINE + LAST
        db              NOTHING, 'THEN', STATEMENTS + LAST
assignment_syntax:
        db      A_VARIABLE, '=', SAME_TYPE + LAST
        db      'LET', A_VARIABLE, '=', SAME_TYPE + LAST
        db      'READ', STORED_ONLY, SEVERAL, A_VARIABLE + LAST
        db      'DATA', STORED_ONLY, FIRST_IN_LINE, ANY_TEXT + LAST
        db      'INPUT', STORED_ONLY, IF_QUOTE, A_STRING, ';', SEVERAL, A_VARIABLE + LAST
        db              SEVERAL, A_VARIABLE + LAST
        db      'COLORG', AN_INT, AN_INT, AN_INT, AN_INT + LAST
        db      'COLORT', AN_INT, AN_INT, AN_INT, AN_INT + LAST
        db      'FILL', AN_INT, ',', AN_INT, AN_INT, ',', AN_INT, AN_INT + LAST
        db      'DRAW', AN_INT, ',', AN_INT, AN_INT, ',', AN_INT, AN_INT + LAST
        db      'DOT', AN_INT, ',', AN_INT, AN_INT + LAST
        db      'MODE', A_MODE + LAST
        db      'CURSOR', AN_INT, ',', AN_INT + LAST
        db      'ENVELOPE', AN_INT, ENVELOPE_PAIRS + LAST
        db      'NOISE', OFF_OR, AN_INT, AN_INT + LAST
        db      'SOUND', OFF_OR, AN_INT, OFF_OR, AN_INT, AN_INT, AN_INT, AN_INT + LAST
        db      'LIST', IF_RANGE, A_LINE, '-', A_LINE + LAST
        db              IF_RANGE, A_LINE + LAST
        db              NOTHING + LAST
        db      'WAIT', IF_WORD, 'TIME', AN_INT + LAST
        db              IF_WORD, 'MEM', AN_INT, ',', AN_INT, OPTIONAL_WORD, ',', AN_INT + LAST
        db              AN_INT, ',', AN_INT, OPTIONAL_WORD, ',', AN_INT + LAST
        db      'POKE', AN_INT, ',', AN_INT + LAST
        db      'OUT', AN_INT, ',', AN_INT + LAST
        db      'CHECK', DIRECT_ONLY + LAST
        db      'SAVE', DIRECT_ONLY, A_FILE_NAME + LAST
        db      'LOAD', A_FILE_NAME + LAST
        db      'GOSUB', STORED_ONLY, A_LINE + LAST
        db      'GOTO', STORED_ONLY, A_LINE + LAST
        db      'RUN', DIRECT_ONLY, IF_MORE, A_LINE + LAST
        db              NOTHING + LAST
        db      'RETURN', STORED_ONLY + LAST
        db      'RESTORE', NOTHING + LAST
        db      'END', STORED_ONLY + LAST
        db      'STOP', STORED_ONLY + LAST
        db      'CONT', DIRECT_ONLY + LAST
        db      'NEW', DIRECT_ONLY + LAST
        db      '?', PRINT_ITEMS + LAST                 ; That step puts in PRINT's token.
        db      END_OF_TABLE

; From the highest number downwards, which puts LOGT before LOG. The arguments' parentheses are
; implied. A function has the type of its last argument, unless a step says otherwise.
        section bank3
function_syntax:
        db      'ATN', A_FPT + LAST
        db      'ACOS', A_FPT + LAST
        db      'ASIN', A_FPT + LAST
        db      'TAN', A_FPT + LAST
        db      'COS', A_FPT + LAST
        db      'SIN', A_FPT + LAST
        db      'VAL', A_STRING, GIVES_FPT + LAST
        db      'TAB', AN_INT, GIVES_STRING + LAST
        db      'STR$', A_FPT, GIVES_STRING + LAST
        db      'SQR', A_FPT + LAST
        db      'SPC', AN_INT, GIVES_STRING + LAST
        db      'SGN', A_FPT + LAST
        db      'SCRN', AN_INT, ',', AN_INT + LAST
        db      'RND', A_FPT + LAST
        db      'RIGHT$', A_STRING, ',', AN_INT, GIVES_STRING + LAST
        db      'PI', GIVES_FPT + LAST
        db      'PEEK', AN_INT + LAST
        db      'PDL', AN_INT + LAST
        db      'MID$', A_STRING, ',', AN_INT, ',', AN_INT, GIVES_STRING + LAST
        db      'YMAX', GIVES_INT + LAST
        db      'XMAX', GIVES_INT + LAST
        db      'LOGT', A_FPT + LAST
        db      'LOG', A_FPT + LAST
        db      'VARPTR', A_VARIABLE, GIVES_INT + LAST
        db      'LEN', A_STRING, GIVES_INT + LAST
        db      'LEFT$', A_STRING, ',', AN_INT, GIVES_STRING + LAST
        db      'INT', A_FPT + LAST
        db      'INP', AN_INT + LAST
        db      'HEX$', AN_INT, GIVES_STRING + LAST
        db      'GETC', GIVES_INT + LAST
        db      'FREQ', A_FPT, GIVES_INT + LAST
        db      'FRE', GIVES_INT + LAST
        db      'FRAC', A_FPT + LAST
        db      'EXP', A_FPT + LAST
        db      'CURY', GIVES_INT + LAST
        db      'CURX', GIVES_INT + LAST
        db      'CHR$', AN_INT, GIVES_STRING + LAST
        db      'ASC', A_STRING, GIVES_INT + LAST
        db      'ALOG', A_FPT + LAST
        db      'ABS', A_FPT + LAST
        db      END_OF_TABLE

; In place of syntax, a binary operator has its rank and the rule for the type that it works in.
; That is the rule's type if the rule is forced, else the AND of this and the operands' types.
RANK_MASK               equ     07H
RULE_FORCED             equ     LAST + 40H
ON_NUMBERS              equ     LAST + TYPE_INT
ON_ANY_VALUES           equ     LAST + TYPE_MASK
ON_FPTS                 equ     RULE_FORCED + TYPE_FPT
ON_INTS                 equ     RULE_FORCED + TYPE_INT
ON_CONDITIONS           equ     RULE_FORCED + TYPE_CONDITION
NO_WORD                 equ     LAST

; From OP_ADD upwards, which puts <= before <. For the lister the two tables are one.
        section bank3
binary_operators:
        db      '+', ON_ANY_VALUES + 5
        db      '-', ON_NUMBERS + 5
        db      '/', ON_NUMBERS + 6
        db      '*', ON_NUMBERS + 6
        db      '^', ON_FPTS + 7
        db      NO_WORD, NO_WORD, NO_WORD, NO_WORD
        db      'IAND', ON_INTS + 3
        db      'IOR', ON_INTS + 3
        db      NO_WORD
        db      'IXOR', ON_INTS + 3
        db      'SHL', ON_INTS + 4
        db      'SHR', ON_INTS + 4
        db      'MOD', ON_INTS + 6
        db      '>=', ON_ANY_VALUES + 2
        db      '>', ON_ANY_VALUES + 2
        db      '<>', ON_ANY_VALUES + 2
        db      '<=', ON_ANY_VALUES + 2
        db      '<', ON_ANY_VALUES + 2
        db      '=', ON_ANY_VALUES + 2
        db      NO_WORD, NO_WORD
        db      'AND', ON_CONDITIONS + 1
        db      'OR', ON_CONDITIONS + 1
        db      END_OF_TABLE, NO_WORD, NO_WORD

; Each has its code for an FPT operand.
unary_operators:
        db      '+', OPERATOR_FPT + OP_PLUS
        db      '-', OPERATOR_FPT + OP_NEGATE
        db      'INOT', OPERATOR_FPT + OP_INOT
        db      NO_WORD                                 ; A conversion.
        db      END_OF_TABLE

        section bank3
subscript_syntax:
        db      SEVERAL, ANY_TYPE + LAST

        section bank3
off_word:
        db      'OFF', LAST

; The rest of a pair of ENVELOPE, after its first value.
        section bank3
pair_syntax:
        db      ',', AN_INT, ';', NOTHING + LAST

; Finds the handler of a step, and goes there.
; In:      A = the step, HL = where a table of handlers would begin for step 0; on the stack,
;          the HL for the handler
; Out:     to the handler, with BC and DE as they were
        section bank3
go_to_handler:
        add     a                       ; This also drops LAST.
        call    DADA
        call    load_hl
        xthl
        ret

; In:      HL = a table, E = how many entries to step over (skip_entry: one, from anywhere in it)
; Out:     HL = the entry reached; find_entry: E = 0
; Changes: A, flags
        section bank3
find_entry:
        inr     e
.next:  dcr     e
        rz
        call    skip_entry
        jmp     .next

        section bank3
skip_entry:
        xra     a
.byte:  ora     m
        inx     h
        jp      .byte
        ret
