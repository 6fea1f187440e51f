REM A function of two variables, with its hidden lines left out.
REM Put your own in line 80: X and Y go from -1 to 1, and Z should too.
REM Try Z=SIN(5*X)*COS(4*Y)/3. It takes half a minute; hold F7 to hurry it.
10 CLEAR 1000:MODE 6A:COLORG 0 5 12 14:COLORT 0 15 0 0:PRINT CHR$(12);

REM Slices are drawn from front to back. SKY% keeps the highest point so
REM far in each column of the screen; anything lower is hidden.
20 DIM SKY%(66)
30 FOR ROW%=0 TO 22:Y=ROW%/11.0-1
40   BASE%=20+6*ROW%:SEEN%=0
50   FOR COL%=ROW% TO ROW%+44
60     X=(COL%-ROW%)/22.0-1
70     R=X*X+Y*Y
80     Z=COS(9*SQR(R))/(1+8*R)
90     V%=BASE%+105*Z:IF V%<0 THEN V%=0
100    IF V%>YMAX THEN V%=YMAX
110    IF V%<SKY%(COL%) THEN V%=SKY%(COL%):SEEN%=SEEN%-1:GOTO 130
120    SKY%(COL%)=V%:SEEN%=2
130    IF SEEN%<1 OR COL%=ROW% THEN 160
140    C%=21:IF Z>0 THEN C%=22:IF Z>0.25 THEN C%=23
150    DRAW 5*COL%-3,LAST% 5*COL%+2,V% C%
160    LAST%=V%
170  NEXT COL%
180 NEXT ROW%
190 PRINT "The function is in line 80."
