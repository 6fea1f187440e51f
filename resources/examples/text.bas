REM The DAI's characters, and more colours than text mode seems to have.
REM A REM with no line number, like this one, takes no memory.
IMP INT

REM COLORT sets paper and ink, and a second pair. CHR$(12) clears.
10 MODE 0:COLORT 0 15 1 14:PRINT CHR$(12);

REM CURSOR counts columns from the left, and rows from the BOTTOM.
20 CURSOR 12,23:PRINT "T H E   C H A R A C T E R   S E T"
30 CURSOR 6,21:FOR X=0 TO 15:PRINT HEX$(X);"  ";:NEXT

REM Codes from #20 up, with a frame made of line characters.
40 BAR$="":FOR X=0 TO 47:BAR$=BAR$+CHR$(#95):NEXT
50 CURSOR 4,20:PRINT CHR$(#9C);BAR$;CHR$(#9D)
60 FOR Y=2 TO 15
70   PRINT " ";HEX$(16*Y);" ";CHR$(#96);
80   FOR X=0 TO 15:PRINT " ";CHR$(16*Y+X);" ";:NEXT
90   PRINT CHR$(#96)
100 NEXT Y
110 PRINT TAB(4);CHR$(#9E);BAR$;CHR$(#9F)

REM The screen is memory: 134 bytes a row, from #BFEF downwards. A row's
REM second byte can load a colour: #D0+C makes the ink C from there on.
120 FOR Y=4 TO 18:READ C:POKE #BFEF-134*Y-1,#D0+C:NEXT
130 DATA 3,10,14,13,5,12,9,11,3,10,14,13,5,12,15

REM Each character has a colour byte too. #FF selects the second pair.
140 FOR X=4 TO 53:POKE #BFEF-11-2*X,#FF:NEXT
150 CURSOR 0,3:PRINT "Try PRINT CHR$(#E9) on the screen. F6 takes you there."
