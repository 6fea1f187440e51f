; Where code and private variables may go (hardware.md section 2, system-variables.tsv).
; The assembler packs every floating section into the gaps between the pinned ones.

; The four banks come first, so that BANKOF gives their numbers. The fixed ROM is visible from
; all of them, so it takes whatever a full bank cannot hold.
        bank    bank0, 0E000H, 0EFFFH, fixed
        bank    bank1, 0E000H, 0EFFFH, fixed
        bank    bank2, 0E000H, 0EFFFH, fixed
        bank    bank3, 0E000H, 0EFFFH, fixed
        bank    fixed, 0C000H, 0DFFFH

; The private rows of the system variables that keep their contents.
        bank    ram, 0117H, 0117H
        bank    ram, 0119H, 0122H
        bank    ram, 0127H, 012CH
        bank    ram, 0136H, 013CH
        bank    ram, 01C1H, 01C1H
        bank    ram, 0290H, 0293H
        bank    ram, 02C2H, 02C2H

; Those in the monitor's and the screen driver's parts of page 0 serve only these, since machine
; code borrows the one, and programs copy the other whole.
        bank    monitor_ram, 004CH, 0050H
        bank    mode_ram, 0099H, 009CH

; Programs may zero these along with LOPVAR.
        bank    loop_ram, 0106H, 0112H

; Scratch of drawing and of the editor, on either side of TABTP.
        bank    screen_ram, 00A8H, 00B3H
        bank    screen_ram, 00B6H, 00C3H

; Scratch of the math package, on either side of DECBUF.
        bank    math_ram, 00D9H, 00E2H
        bank    math_ram, 00F2H, 00F3H

; The line being encoded, or the direct command being run.
line_buffer             equ     013EH
LINE_BUFFER_SIZE        equ     128
