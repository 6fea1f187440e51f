REM A kaleidoscope to draw in with a paddle. Move the mouse over the screen:
REM it stands in for paddle 1. Its button changes the colour, and SPACE
REM wipes the picture. Shift+F5 stops it.
IMP INT
10 COLORG 0 14 3 12:COLORT 0 15 0 0:INK=0
20 MODE 6A:PRINT CHR$(12);"Move the paddle. Button: colour. SPACE: wipe.";
30 GOSUB 200

REM Join the last place to the new one, in each of eight mirrors.
40 U=X:V=Y:GOSUB 200:C=21+INK
50 FOR SX=-1 TO 1 STEP 2:FOR SY=-1 TO 1 STEP 2
60   DRAW 168+SX*U,105+SY*V 168+SX*X,105+SY*Y C
70   DRAW 168+SX*V,105+SY*U 168+SX*Y,105+SY*X C
80 NEXT SY:NEXT SX

REM The button is bit 4 of port #FD00. Act only when it goes down.
90 WAS=BUTTON:BUTTON=PEEK(#FD00) IAND 16
100 IF BUTTON>WAS THEN INK=(INK+1) MOD 3
110 IF GETC=32 THEN 20
120 GOTO 40

REM PDL gives 0 to 255. Make that -104 to 103, from the centre.
200 X=(PDL(0)-128)*13/16:Y=(PDL(1)-128)*13/16:RETURN
