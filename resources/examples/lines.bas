10 REM String art. Press F5 to run it.
20 REM Then change ARMS to 3, 5 or 12, and press F5 again.
30 ARMS=7:PINS=10
40 REM Graphics above text. DRAW calls COLORG's colours 20 to 23.
50 MODE 6A:COLORG 0 14 3 12:COLORT 0 15 0 0:PRINT CHR$(12);
60 REM The centre, and the tip of the first arm. 0,0 is bottom left.
70 CX%=168:CY%=105:U%=0:V%=105
80 FOR A=1 TO ARMS
90   X%=U%:Y%=V%:U%=160*SIN(2*PI*A/ARMS):V%=105*COS(2*PI*A/ARMS)
100  REM Strings go from this arm, X,Y, to pins on the next, U,V.
110  N%=PINS:FOR I%=1 TO N%:J%=N%+1-I%
120    PX%=CX%+U%*J%/N%:PY%=CY%+V%*J%/N%
130    DRAW CX%+X%,CY%+Y% PX%,PY% 22
140    DRAW CX%+X%*I%/N%,CY%+Y%*I%/N% PX%,PY% 21
150  NEXT I%
160 NEXT A
170 PRINT "Every line is straight. Try other numbers in line 30."
