; The byte code of BASIC programs (docs/reference/basic-encoding.md).

; Section 1: lines and symbols.
LINE_CODE_LIMIT         equ     124             ; Bytes of statements in a stored line,
COMMAND_CODE_LIMIT      equ     126             ; and in a direct command.
NAME_LIMIT              equ     14
REFERENCE_BASE          equ     4000H           ; Plus the offset of a symbol's second kind byte.
ABSENT                  equ     0FFH            ; Stands for an operand that was left out.

; A direct command is encoded and run here. Its final 00 is the last byte of the buffer at most.
command_code            equ     line_buffer + 1

; Types, alone or in a symbol's two kind bytes.
TYPE_FPT                equ     00H
TYPE_INT                equ     10H
TYPE_STR                equ     20H
TYPE_CONDITION          equ     30H             ; Never stored.
TYPE_MASK               equ     30H
KIND_ARRAY              equ     40H
KIND_SIZE_MASK          equ     0FH

; Section 3: statements.
TOKEN_FIRST             equ     81H
TOKEN_NEW               equ     81H
TOKEN_CONT              equ     82H
TOKEN_STOP              equ     83H
TOKEN_END               equ     84H
TOKEN_RESTORE           equ     85H
TOKEN_RETURN            equ     86H
TOKEN_RUN               equ     87H
TOKEN_RUN_LINE          equ     88H
TOKEN_GOTO              equ     89H
TOKEN_GOSUB             equ     8AH
TOKEN_LOAD              equ     8BH
TOKEN_SAVE              equ     8CH
TOKEN_CHECK             equ     8DH
TOKEN_OUT               equ     8EH
TOKEN_POKE              equ     8FH
TOKEN_WAIT              equ     90H
TOKEN_WAIT_MEM          equ     91H
TOKEN_WAIT_TIME         equ     92H
TOKEN_LIST_ALL          equ     93H
TOKEN_LIST_LINE         equ     94H
TOKEN_LIST_RANGE        equ     95H
TOKEN_SOUND             equ     96H
TOKEN_NOISE             equ     97H
TOKEN_ENVELOPE          equ     98H
TOKEN_CURSOR            equ     99H
TOKEN_MODE              equ     9AH
TOKEN_DOT               equ     9BH
TOKEN_DRAW              equ     9CH
TOKEN_FILL              equ     9DH
TOKEN_COLORT            equ     9EH
TOKEN_COLORG            equ     9FH
TOKEN_INPUT             equ     0A0H
TOKEN_INPUT_PROMPT      equ     0A1H
TOKEN_DATA              equ     0A2H
TOKEN_READ              equ     0A3H
TOKEN_LET               equ     0A4H
TOKEN_ASSIGN            equ     0A5H
TOKEN_IF                equ     0A6H
TOKEN_IF_GOTO           equ     0A7H
TOKEN_IF_THEN_LINE      equ     0A8H
TOKEN_REM               equ     0A9H
TOKEN_FOR               equ     0AAH
TOKEN_NEXT              equ     0ABH
TOKEN_NEXT_VARIABLE     equ     0ACH
TOKEN_PRINT             equ     0ADH
TOKEN_ON_GOTO           equ     0AEH
TOKEN_ON_GOSUB          equ     0AFH
TOKEN_DIM               equ     0B0H
TOKEN_ERROR_LINE        equ     0B1H
TOKEN_UT                equ     0B2H
TOKEN_CALLM             equ     0B3H
TOKEN_CLEAR             equ     0B4H
TOKEN_IMP               equ     0B5H
TOKEN_EDIT_ALL          equ     0B6H
TOKEN_EDIT_LINE         equ     0B7H
TOKEN_EDIT_RANGE        equ     0B8H
TOKEN_SAVEA             equ     0B9H
TOKEN_LOADA             equ     0BAH
TOKEN_TALK              equ     0BBH
TOKEN_STEP              equ     0BCH
TOKEN_TRON              equ     0BDH
TOKEN_TROFF             equ     0BEH
TOKEN_LAST              equ     0BEH

; Section 4: the first byte of an operand.
CODE_FPT                equ     10H
CODE_INT                equ     14H
CODE_HEX                equ     15H
CODE_STRING             equ     18H
CODE_BARE_STRING        equ     19H             ; Listed without quotes.
CODE_FUNCTION           equ     20H
CODE_VARIABLE           equ     40H             ; Up to #7F.

; Section 5: an operator is the type of its operands plus an operation.
OPERATOR_FPT            equ     80H
OPERATOR_INT            equ     0A0H
OPERATOR_STR            equ     0C0H
OPERATOR_CONDITION      equ     0E0H
OPERATION_MASK          equ     1FH

OP_ADD                  equ     00H
OP_SUBTRACT             equ     01H
OP_DIVIDE               equ     02H
OP_MULTIPLY             equ     03H
OP_POWER                equ     04H
OP_IAND                 equ     09H
OP_IOR                  equ     0AH
OP_IXOR                 equ     0CH
OP_SHL                  equ     0DH
OP_SHR                  equ     0EH
OP_MOD                  equ     0FH
OP_GREATER_EQUAL        equ     10H
OP_GREATER              equ     11H
OP_NOT_EQUAL            equ     12H
OP_LESS_EQUAL           equ     13H
OP_LESS                 equ     14H
OP_EQUAL                equ     15H
OP_AND                  equ     18H
OP_OR                   equ     19H
OP_FIRST_UNARY          equ     1AH
OP_PARENTHESES          equ     1AH             ; Always with OPERATOR_FPT, whatever is inside.
OP_PLUS                 equ     1CH
OP_NEGATE               equ     1DH
OP_INOT                 equ     1EH
OP_CONVERT              equ     1FH             ; To the other type of number.

; Functions are numbered in the order of section 5's table, from ABS to ATN.
FUNCTION_COUNT          equ     28H
