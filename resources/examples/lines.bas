10 REM String art. Press F5 to run it, then change a number and press F5 again.
20 MODE 6:COLORG 0 3 10 12
30 FOR I%=0 TO 32
40 X%=I%*XMAX/32:Y%=I%*YMAX/32
50 DRAW X%,0 XMAX,Y% 21:DRAW XMAX-X%,YMAX 0,YMAX-Y% 23
60 DRAW X%,YMAX XMAX,YMAX-Y% 22:DRAW XMAX-X%,0 0,Y% 22
70 NEXT
