; BASIC's text and its byte code (docs/reference/basic-encoding.md).
;
; One set of tables describes the language. The encoder follows it from text to code, and the lister
; from code to text.
;
; Throughout the encoder, C is the index for EFETCH of the next character, and B is the low byte of
; the address of the next byte of code, since line_buffer lies within one page. Its routines move
; both along, may change A and the flags, and leave by ERROR at a fault, with C at its place.
; Throughout the lister, BC points into the code, as it does in the interpreter.

        include "syntax.asm"
        include "scanner.asm"
        include "code_buffer.asm"
        include "encode_statements.asm"
        include "encode_expressions.asm"
        include "encode_variables.asm"
        include "implicit_types.asm"
        include "lines.asm"
        include "list_statements.asm"
        include "list_expressions.asm"
        include "list_command.asm"
