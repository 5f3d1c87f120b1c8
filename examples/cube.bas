10 REM A cube spins, on two pages
20 REM We draw on the hidden page,
30 REM then show it, so no flicker
40 HOME: PRINT "ANY KEY STOPS IT."
50 REM 24 places round a circle: X is
60 REM across, T the top, B the bottom
70 DIM X(23),T(23),B(23)
80 FOR I=0 TO 23
90 X(I)=140+60*COS(I*.2618)
100 T(I)=58+20*SIN(I*.2618)
110 B(I)=T(I)+78: NEXT
120 HGR1: HGR2: P=0: N=0
130 REM 230 picks the page to draw on
140 POKE 230,32+32*P
150 HCOLOR=0: F=OLD(P): GOSUB 300
160 HCOLOR=3: F=N: GOSUB 300
170 REM 49236 shows 1, 49237 shows 2
180 POKE 49236+P,0
190 OLD(P)=N: P=1-P
200 N=N+1: IF N=6 THEN N=0
210 IF PEEK(49152)<128 THEN 140
220 GET K$: TEXT: HOME: END
290 REM The cube, turned F steps
300 J=F+18
310 FOR I=F TO J STEP 6: X=X(I)
320 HPLOT X(J),T(J) TO X,T(I)
330 HPLOT TO X,B(I) TO X(J),B(J)
340 J=I: NEXT: RETURN
