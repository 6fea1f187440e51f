REM A tree from a subroutine that calls itself: a branch is a line with two
REM smaller branches on its end. Try other numbers in line 20.
10 CLEAR 1000:MODE 6A:COLORG 1 7 5 11:COLORT 0 15 0 0:PRINT CHR$(12);
20 SPREAD=0.3:SHRINK=0.76:TWIGS%=8

REM BASIC has no local variables, so each level keeps its own in arrays:
REM where its branch begins, its angle and its length.
30 DIM X(12),Y(12),A(12),L(12)
40 FILL 0,0 XMAX,7 22
50 X(0)=168:Y(0)=6:L(0)=50:N%=0:GOSUB 100
60 PRINT "Every branch is a smaller tree.":END

REM Draws the branch of level N%, unless it would leave the screen.
100 U=X(N%)+1.3*L(N%)*SIN(A(N%)):V=Y(N%)+L(N%)*COS(A(N%))
110 IF U<4 OR U>330 OR V<4 OR V>250 THEN RETURN
120 C%=21:IF N%>4 THEN C%=22
130 W%=0:IF N%<4 THEN W%=4-N%
140 FOR I%=-W% TO W%:DRAW X(N%)+I%,Y(N%) U+0.7*I%,V C%:NEXT
150 IF N%=TWIGS% THEN FILL U-1,V-1 U+1,V+1 23:RETURN

REM One level up, a branch to the left and one to the right.
160 N%=N%+1:X(N%)=U:Y(N%)=V
170 A(N%)=A(N%-1)-SPREAD-RND(0.3):GOSUB 200
180 A(N%)=A(N%-1)+SPREAD+RND(0.3):GOSUB 200
190 N%=N%-1:RETURN
200 L(N%)=L(N%-1)*(SHRINK+RND(0.1)-0.05):GOTO 100
