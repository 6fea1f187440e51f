; The devices: keyboard, sound, paddles, DCE bus and cassette.

        include "keyboard.asm"
        include "sound_steps.asm"
        include "sound_statements.asm"
        include "paddles.asm"
        include "dce_bus.asm"
        include "cassette_write.asm"
        include "cassette_read.asm"
        include "tape_statements.asm"
