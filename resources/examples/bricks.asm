; Bricks: sprites that move by single dots, fifty times a second.
; It plays by itself until you take over with the left
; and right arrow keys. Shift+F5 stops it.
;
; In MODE 6 each 8 dots are two bytes, and a dot's two bits choose its colour
; register. The bricks live in the first bytes and the sprites in the second,
; so neither can damage the other. Sprites are drawn with XOR: drawing one
; again rubs it out.

        include "dai.inc"

; The court is 256 dots wide, so that x is one byte. y counts from the top.
LINE    equ     90              ; bytes in a line of the screen
ORIGIN  equ     #BFEF-14        ; the first byte of the court's top line
HEIGHT  equ     212
WALL_Y  equ     32              ; the top row of bricks, each 16 by 8 dots
WALL_ROWS equ   6
BAT_Y   equ     200
BAT_STEP equ    4               ; dots a frame
BAT_MAX equ     256-32

start:  mvi     a,1
        sta     demo
game:   call    court
        lxi     h,0
        shld    score
        mvi     a,3
        sta     balls
        sta     speed           ; Dots a frame, up or down.
        mvi     a,BAT_MAX/2
        sta     bat_x
level:  call    wall
serve:  call    status
        lda     bat_x
        adi     12
        mov     l,a
        mvi     h,BAT_Y-9
        shld    ball_x
        mvi     a,1
        sta     ball_dx
        lda     speed
        call    go_up
        mvi     a,40
        sta     rest
        call    show

; Once a frame. The sprites are moved first, before the beam gets to them.
frame:  call    next_frame
        call    ball_sprite
        call    place_ball
        call    bat_sprite
        call    place_bat
        mvi     b,#40
        call    key_down        ; BREAK
        jnz     quit
        call    steer
        jc      game
        call    move_ball
        lda     bricks
        ora     a
        jz      cleared
        lda     ball_y
        cpi     HEIGHT-8
        jc      frame

        call    hide            ; The ball has got past the bat.
        lxi     h,16000
        call    beep
        lxi     h,balls
        dcr     m
        jnz     serve
        lda     demo
        ora     a
        jnz     game
        call    status
        lxi     h,over_text
        call    PMSG
.wait:  call    next_frame
        call    FGETC
        jc      quit
        cpi     ' '
        jnz     .wait
        jmp     game

cleared:
        call    hide
        mvi     a,4             ; Later walls are played faster.
        sta     speed
        jmp     level

quit:   xra     a
        sta     POR0
        ret

; Waits for the frame interrupt, which counts TIMER down; fades the sound.
next_frame:
        lxi     h,1
        shld    TIMER
.wait:  lda     TIMER
        ora     a
        jnz     .wait
        lda     POR0M
        sui     #20
        rc
volume: sta     POR0M           ; The port cannot be read, so it has a copy.
        sta     POR0
        ret

; Starts a tone of period HL on channel 1.
beep:   mvi     a,#76           ; A square wave.
        sta     SNDC
        shld    SND1
        mvi     a,#C0
        jmp     volume

; ---- The bat ----

; Z is clear if the last key on the keyboard's scan line B is down.
key_down:
        di                      ; The firmware scans the keys too.
        mov     a,b
        sta     TICKOUT
        lda     TICKIN
        ei
        ani     #40
        ret

; Moves the bat. Returns carry if a player has just taken over.
steer:  mvi     c,-BAT_STEP
        mvi     b,#04
        call    key_down        ; LEFT
        jnz     .key
        mvi     c,BAT_STEP
        mvi     b,#08
        call    key_down        ; RIGHT
        jnz     .key
        lda     demo
        ora     a
        rz

        lda     aim             ; The autopilot. It takes each ball on
        ani     7               ; another part of the bat.
        mov     b,a
        add     a
        add     b
        lxi     h,bat_x
        add     m
        mov     b,a
        lda     ball_x
        sub     b
        jc      .left
        cpi     BAT_STEP
        jnc     .move
        ora     a
        ret
.left:  mvi     c,-BAT_STEP
        jmp     .move

.key:   lxi     h,demo
        mov     a,m
        mvi     m,0
        rar
        rc
.move:  lda     bat_x
        add     c
        cpi     BAT_MAX+1       ; Below 0 wraps round, and is too large too.
        rnc
        sta     bat_x
        ora     a
        ret

; ---- The ball ----

move_ball:
        lxi     h,rest          ; A moment's rest before each serve.
        dcr     m
        rnz
        inr     m

        lxi     h,ball_dx
        lda     ball_x
        add     m
        cpi     256-7
        jnc     .side
        sta     ball_x
        call    hit_brick
        jz      .down
.side:  lxi     h,ball_dx
        call    reverse

.down:  lxi     h,ball_dy
        lda     ball_y
        add     m
        cpi     4
        jc      reverse         ; The ceiling.
        sta     ball_y
        call    hit_brick
        lxi     h,ball_dy
        jnz     reverse

        mov     a,m
        ora     a
        rm                      ; Going up.
        lda     ball_y
        sui     BAT_Y-8
        cpi     6
        rnc                     ; Not level with the bat.
        lda     ball_x
        lxi     h,bat_x
        sub     m
        adi     7
        cpi     39
        rnc                     ; Beside it.
        rar                     ; The nearer the end, the wider the angle.
        rar
        ani     15
        lxi     h,angles
        call    DADA            ; The firmware's HL = HL + A.
        mov     a,m
        sta     ball_dx
        lda     PORI            ; Bit 6 of this port is noise:
        add     a               ; shift it into the autopilot's aim.
        add     a
        lxi     h,aim
        mov     a,m
        ral
        mov     m,a
        lxi     h,6000
        call    beep
        lda     speed
go_up:  lxi     h,ball_dy
        mov     m,a
reverse:
        xra     a
        sub     m
        mov     m,a
        ret

angles: db      -3,-3,-2,-2,-1,1,2,2,3,3

; If the ball's centre is in a brick, knocks that out and clears Z.
hit_brick:
        lda     ball_x
        adi     4
        ani     #F0
        mov     c,a
        lda     ball_y
        adi     4
        ani     #F8
        mov     b,a
        sui     WALL_Y
        cpi     8*WALL_ROWS
        jnc     .none
        call    address
        mov     a,m             ; The screen itself says if it is there.
        ora     a
        rz
        push    b
        lxi     b,0
        call    brick
        pop     b
        mov     l,b             ; Higher bricks, higher notes.
        mvi     h,0
        rept    5
        dad     h
        endm
        call    beep
        lxi     h,bricks
        dcr     m
        lxi     h,score         ; The score is kept in decimal digits,
        mov     a,m             ; which DAA puts right after an addition.
        adi     1
        daa
        mov     m,a
        inx     h
        mov     a,m
        aci     0
        daa
        mov     m,a
        call    show_score
        ori     1
        ret
.none:  xra     a
        ret

; ---- Sprites ----

show:   call    place_ball
place_bat:
        lda     bat_x
        sta     bat_shown
bat_sprite:                     ; Four sprites, side by side.
        lda     bat_shown
        mov     c,a
        mvi     b,BAT_Y
        lxi     d,bat_shape
.part:  push    b
        call    sprite
        pop     b
        mov     a,c
        adi     8
        mov     c,a
        ldax    d
        ora     a
        jnz     .part
        ret

hide:   call    bat_sprite
        jmp     ball_sprite

place_ball:
        lhld    ball_x
        shld    ball_shown
ball_sprite:
        lhld    ball_shown
        mov     c,l
        mov     b,h
        lxi     d,ball_shape

; XORs the shape at DE (a byte a line, then 0) onto x = C, y = B.
; Leaves DE behind the shape.
sprite: mov     a,c             ; Shifting right by x MOD 8 is done by
        ani     7               ; shifting left by the rest of 8: the jump
        lxi     h,.shift        ; below is aimed part of the way into
        call    DADA            ; a run of eight DAD H.
        shld    .jump+1
        call    address
        dcx     h               ; The second byte of the pair.
.line:  ldax    d
        inx     d
        ora     a
        rz
        push    h
        mov     l,a
        mvi     h,0
.jump:  jmp     .shift
.shift: rept    8
        dad     h
        endm
        mov     a,h
        mov     c,l
        pop     h
        xra     m
        mov     m,a
        dcx     h
        dcx     h
        mov     a,c
        xra     m
        mov     m,a
        lxi     b,2-LINE
        dad     b
        jmp     .line

; HL = the first byte of the pair that holds x = C, y = B. Keeps BC and DE.
address:
        push    d
        mov     l,b
        mvi     h,0
        dad     h
        lxi     d,lines
        dad     d
        mov     a,c
        rrc
        rrc
        ani     #3E             ; Two bytes for each 8 dots.
        mov     e,a
        mov     a,m
        inx     h
        mov     h,m
        sub     e
        mov     l,a
        pop     d
        rnc
        dcr     h
        ret

ball_shape:
        db      00111100b
        db      01111110b
        db      11011111b
        db      11111111b
        db      11111111b
        db      11111111b
        db      01111110b
        db      00111100b,0
bat_shape:
        db      #7F,#FF,#FF,#7F,0
        db      #FF,#FF,#FF,#FF,0
        db      #FF,#FF,#FF,#FF,0
        db      #FE,#FF,#FF,#FE,0,0

; ---- The court ----

court:  lxi     h,palette
        rst     5
        db      SCREEN_COLORG
        lxi     h,palette
        rst     5
        db      SCREEN_COLORT
        mvi     a,#0B           ; MODE 6A. Coming from MODE 6 that would
        rst     5               ; keep the picture, so ask twice.
        db      SCREEN_MODE
        rst     5
        db      SCREEN_MODE
        mvi     a,12
        call    OUTC

        lxi     h,ORIGIN        ; Down the lines, with a wall at each side.
        mvi     b,HEIGHT
.line:  push    h
        inx     h
        inx     h
        mvi     m,#0F
        lxi     d,-66
        dad     d
        mvi     m,#F0
        pop     h
        lxi     d,-LINE
        dad     d
        dcr     b
        jnz     .line
        lxi     h,40            ; The ceiling: FILL 40,208 295,211 22
        mvi     c,HEIGHT-4
        lxi     d,40+255
        mvi     b,HEIGHT-1
        mvi     a,22
        rst     5
        db      SCREEN_FILL

; A line's second byte can load a colour register: #E0 plus a colour loads
; register 2. So each row of bricks has its own colour, in a mode of four.
        lxi     h,ORIGIN+13-LINE*WALL_Y
        lxi     d,-8*LINE
        lxi     b,row_colours
.row:   ldax    b
        ora     a
        rz
        ori     #E0
        mov     m,a
        dad     d
        inx     b
        jmp     .row

palette:
        db      0,15,8,15
row_colours:
        db      3,10,14,5,12,9,8,0

wall:   mvi     a,16*WALL_ROWS
        sta     bricks
        lxi     b,256*WALL_Y
.next:  call    address
        push    b
        lxi     b,#7FFE
        call    brick
        pop     b
        mov     a,c
        adi     16
        mov     c,a
        jnz     .next
        mov     a,b
        adi     8
        mov     b,a
        cpi     WALL_Y+8*WALL_ROWS
        jnz     .next
        ret

; Fills the brick at HL with the 16 dots in BC.
brick:  lxi     d,2-LINE
        mvi     a,6
.line:  mov     m,b
        dcx     h
        dcx     h
        mov     m,c
        dad     d
        dcr     a
        jnz     .line
        ret

; ---- The text below the court ----

status: lxi     h,256*2+6       ; Row 2, column 6.
        rst     5
        db      SCREEN_SET_CURSOR
        lxi     h,status_text
        call    PMSG
        lda     balls
        call    digit
        lxi     h,demo_text
        lda     demo
        ora     a
        cnz     PMSG
show_score:
        lxi     h,256*2+12
        rst     5
        db      SCREEN_SET_CURSOR
        lda     score+1
        call    digits
        lda     score
        call    digits
        lxi     h,6             ; The cursor waits on the bottom row.
        rst     5
        db      SCREEN_SET_CURSOR
        ret

digits: push    psw
        rept    4
        rrc
        endm
        call    digit
        pop     psw
digit:  ani     15
        adi     '0'
        rst     5
        db      SCREEN_PRINT
        ret

status_text:
        db      'SCORE 0000    BALLS ',0
demo_text:
        db      '    Arrow keys to play',0
over_text:
        db      'GAME OVER. Press SPACE.',0

; The address of each line, worked out by the assembler.
y       set     0
lines:  rept    HEIGHT
        dw      ORIGIN-LINE*y
y       set     y+1
        endm

demo:   ds      1               ; 1 while the autopilot plays
aim:    ds      1
score:  ds      2
balls:  ds      1
bricks: ds      1
speed:  ds      1
rest:   ds      1
ball_x: ds      1
ball_y: ds      1
ball_dx: ds     1
ball_dy: ds     1
bat_x:  ds      1
ball_shown: ds  2               ; where the sprites are on the screen
bat_shown: ds   1
