REM A sunset in sixteen colours, from rectangles and level lines.
REM MODE 5 keeps two colours for each 8 dots of a line, and drops what does
REM not fit. Wide shapes, painted from the back to the front, suit it best.
IMP INT
10 MODE 5A:COLORT 0 10 0 0:PRINT CHR$(12);:SEA=70

REM The sky. Thin lines of the colour before soften each edge.
20 FOR BAND=0 TO 6:READ C:Y=SEA+20*BAND
30   FILL 0,Y XMAX,Y+21 C
40   IF BAND>0 THEN FILL 0,Y+2 XMAX,Y+3 LAST:DRAW 0,Y+7 XMAX,Y+7 LAST
50 LAST=C:NEXT
60 DATA 10,3,2,4,1,1,0
70 FOR I=1 TO 50:DOT RND(336),160+RND(51) 12+3*(I MOD 2):NEXT

REM The sun, line by line. Pythagoras gives the width of each.
80 FOR Y=0 TO 79:W=SQR(2500-(Y-30)*(Y-30))
90   IF Y>36 OR Y MOD 8>1 THEN DRAW 168-W,SEA+Y 168+W,SEA+Y 14
100 NEXT

REM Two headlands, each a pile of lines that get shorter by chance.
110 L=125:R=225
120 FOR Y=SEA TO SEA+45
130   IF L>0 THEN DRAW 0,Y L,Y 0:L=L-RND(7)
140   IF R<XMAX THEN DRAW R,Y XMAX,Y 0:R=R+RND(9)
150 NEXT

REM The sea, and the light on it.
160 FILL 0,0 XMAX,SEA-1 1
170 FOR Y=SEA-2 TO 0 STEP -2
180   X=RND(300):DRAW X,Y+1 X+RND(35),Y+1 9-7*(Y/2 MOD 2)
190   W=8+Y/3+RND(22):X=160+RND(16):C=14
200   IF Y<48 THEN C=10:IF Y<20 THEN C=3
210   DRAW X-W,Y X+W,Y C
220 NEXT
230 PRINT "For another sky, change the colours in line 60 (0 to 15)."
