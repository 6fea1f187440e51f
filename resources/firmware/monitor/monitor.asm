; The machine-code monitor, UT (docs/reference/monitor.md).

        include "conversation.asm"
        include "memory_commands.asm"
        include "registers.asm"
        include "running.asm"
        include "stepping.asm"
