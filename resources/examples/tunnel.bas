REM A flight down a tunnel, in which nothing is ever drawn twice.
REM In MODE 6 a dot holds no colour, only the number of one of four
REM registers. COLORG loads those, and the whole picture changes at once.
IMP INT
10 COLORG 0 1 9 12:MODE 6

REM Rings that shrink towards X,Y. Colours 21 to 23 are registers 1 to 3.
20 X=200:Y=150:L=0:B=0:R=XMAX:T=YMAX
30 FOR RING=0 TO 20:C=21+RING MOD 3
40   L2=L+(X-L)/8:B2=B+(Y-B)/8:R2=R-(R-X)/8:T2=T-(T-Y)/8
50   FILL L,B R,B2 C:FILL L,T2 R,T C
60   FILL L,B2 L2,T2 C:FILL R2,B2 R,T2 C
70   L=L2:B=B2:R=R2:T=T2
80 NEXT

REM Seams in register 0, which stays black.
90 FOR I=0 TO 4
100  DRAW I*XMAX/4,0 X,Y 20:DRAW I*XMAX/4,YMAX X,Y 20
110  DRAW 0,I*YMAX/4 X,Y 20:DRAW XMAX,I*YMAX/4 X,Y 20
120 NEXT

REM The animation: pass three colours round, until a key is pressed.
130 C1=1:C2=9:C3=12
140 C=C1:C1=C2:C2=C3:C3=C:COLORG 0 C1 C2 C3
150 WAIT TIME 4:IF GETC=0 THEN 140
