; The full-screen editor (screen.md section 8): the driver's part in bank 2, and BASIC's.

        include "editor/window.asm"
        include "editor/keys.asm"
        include "editor/edit_statement.asm"
