; The system: start-up, bank calls, interrupts, the console and general utilities.

        include "start_up.asm"
        include "start_screen.asm"
        include "banks.asm"
        include "interrupts.asm"
        include "console_output.asm"
        include "console_input.asm"
        include "utilities.asm"
