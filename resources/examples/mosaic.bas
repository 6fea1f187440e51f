REM A carpet from one formula. Change line 60 and press F5 for another:
REM try X*Y/4, or (X IXOR Y), or (X IAND Y)+X/2.
REM IMP INT makes variables integers, which are quicker.
IMP INT
10 MODE 5A:COLORT 0 15 0 0:PRINT CHR$(12);

REM The sixteen colours, in an order in which neighbours blend.
20 DIM SHADE(15):FOR I=0 TO 15:READ SHADE(I):NEXT
30 DATA 15,14,10,3,2,4,0,1,9,11,12,13,5,8,7,6

REM Work out one quarter, and mirror it into the other three. A tile is
REM 8 dots wide, as each 8 dots of a line have colours of their own.
40 FOR Y=0 TO 12:UP=105+8*Y:DOWN=97-8*Y
50   FOR X=0 TO 20:R=168+8*X:L=160-8*X
60     N=(X*X+Y*Y)/24+(X IXOR Y)/2
70     C=SHADE(N MOD 16)
80     FILL R,UP R+6,UP+6 C:FILL R,DOWN R+6,DOWN+6 C
90     FILL L,UP L+6,UP+6 C:FILL L,DOWN L+6,DOWN+6 C
100  NEXT X
110 NEXT Y
120 PRINT "1092 tiles from the formula in line 60."
