REM The same job in BASIC and in machine code, against the clock.
REM Each row of cells grows from the row above: a cell and its two
REM neighbours make a number from 0 to 7, and that bit of RULE is the new
REM cell. Try rules 30, 73, 90 and 105.
IMP INT

REM USE loads machine code with the program. {name} is one of its labels.
USE "automaton.asm"

10 RULE=150
20 MODE 0:MODE 4A:COLORG 0 1 14 3:COLORT 0 15 0 0:PRINT CHR$(12);
30 FOR X=0 TO 161:POKE {cells}+X,0:NEXT
35 POKE {cells}+80,1:POKE {cells}+81,1
40 FOR N=0 TO 7:POKE {rule}+N,(RULE SHR N) IAND 1:NEXT

REM Two rows in BASIC. A dot's colour shows the new cell and the old.
50 GOSUB 200
60 FOR Y=105 TO 104 STEP -1:N=PEEK({cells}+1)
70   FOR X=0 TO 159
80     N=(N+N+PEEK({cells}+X+2)) IAND 7
90     CELL=PEEK({rule}+N):POKE {cells}+X+1,CELL
100    DOT X,Y 20+2*CELL+((N SHR 1) IAND 1)
110  NEXT X
120 NEXT Y
130 GOSUB 210:SLOW=MS/2:PRINT "BASIC:       ";SLOW;" ms a row"

REM The other 104 in machine code. CALLM passes the address of Y.
140 GOSUB 200
150 FOR Y=103 TO 0 STEP -1:CALLM {grow},Y:NEXT
160 GOSUB 210:PRINT "Machine code:";MS/104;" ms a row,";
170 PRINT SLOW*104/MS;" times as fast";:END

REM A stopwatch: the word at #1BE goes down by 1 every 20 ms.
200 WAIT TIME 1:POKE #1BE,255:POKE #1BF,255:RETURN
210 MS=20*(#FFFF-PEEK(#1BE)-256*PEEK(#1BF)):RETURN
