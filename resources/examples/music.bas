REM Pachelbel's Canon for three voices. Watch it in the Sound panel too.
IMP INT
10 CLEAR 2000:MODE 6A:COLORG 0 14 11 12:COLORT 0 15 0 0
20 PRINT CHR$(12);"Canon in D, after Johann Pachelbel"

REM An envelope is pairs of loudness and time (in steps of 5 ms), and then
REM a loudness that is held. 0 is plucked; 1 swells as if bowed.
30 ENVELOPE 0 16,8;13,12;10,20;7,30;4,40;2
40 ENVELOPE 1 6,4;11,4;16,30;13,40;10

REM The periods of two octaves of D major, from C sharp.
50 DIM PERIOD(13),HEIGHT(2)
60 FOR N=0 TO 6:READ HZ:PERIOD(N)=FREQ(HZ):PERIOD(N+7)=FREQ(2*HZ):NEXT
70 DATA 277,294,330,370,392,440,494

REM A letter is a note, a capital is an octave higher, and - holds it.
80 READ BASS$:TUNE$="":FOR I=1 TO 6:READ A$:TUNE$=TUNE$+A$:NEXT
90  DATA D---a---b---f---g---d---g---a---
100 DATA F---E---D---C---b---a---b---C---
110 DATA D---C---b---a---g---f---g---e---
120 DATA d-f-a-g-f-d-f-e-d-b-d-a-g-b-a-g-
130 DATA f-d-e-C-D-F-A-a-b-g-a-f-d-D-D-C-
140 DATA DCDdcaefdDCbCFABGFEGFEDCbagfegfe
150 DATA defgaeagfbagagfedbCDDCbagfebabaC

REM The second voice follows the first, 32 beats behind. #1BE is a clock
REM that counts down 50 times a second; waiting for it keeps the beat even.
160 FOR BEAT=0 TO LEN(TUNE$)-1:POKE #1BE,10
170   V=0:A$=MID$(TUNE$,BEAT,1):GOSUB 300
180   V=1:A$=MID$(BASS$,BEAT MOD 32,1):GOSUB 300
190   IF BEAT>31 THEN V=2:A$=MID$(TUNE$,BEAT-32,1):GOSUB 300
200   X=8+5*(BEAT MOD 64):FILL X,0 X+7,211 20
210   FOR V=0 TO 2:Y=HEIGHT(V):IF Y>0 THEN FILL X,Y X+4,Y+3 21+V
220   NEXT V:WAIT MEM #1BE,255,255
230 NEXT BEAT
240 FOR V=0 TO 2:A$=MID$("Ddf",V,1):GOSUB 300:NEXT
250 WAIT TIME 80:SOUND OFF:END

REM Plays note A$ on voice V. SOUND takes a channel, an envelope, a volume,
REM an effect and a period. Voice 1, the bass, is two octaves down.
300 IF A$="-" THEN RETURN
310 N=((ASC(A$) IAND 7)+4) MOD 7:IF A$<"a" THEN N=N+7
320 IF V=1 THEN SOUND 1 0 15 0 4*PERIOD(N):HEIGHT(1)=8*N+2:RETURN
330 SOUND V 1-V/2 12 0 PERIOD(N):HEIGHT(V)=80+9*N+2*V:RETURN
