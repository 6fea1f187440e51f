; The open firmware for the DAI Personal Computer: 24K of 8080 code, written from the
; specifications in docs/reference alone. docs/firmware.md is the guide to it.
;
; The build defines every name of system-variables.tsv and entry-points.tsv. Those are written in
; capitals, as are constants; routines and private variables are in lower case.

        include "layout.asm"
        include "system/definitions.asm"
        include "language/definitions.asm"
        include "basic/definitions.asm"

        include "system/system.asm"
        include "devices/devices.asm"
        include "math/math.asm"
        include "screen/screen.asm"
        include "editor/editor.asm"
        include "language/language.asm"
        include "basic/basic.asm"
        include "monitor/monitor.asm"
