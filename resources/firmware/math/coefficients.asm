; The tables of series.asm, for the functions of numbers.md section 6.
; fit_series.py prints this file.

        section bank1
; 1 - SIN(x) / x, for z = x^2 up to 0.617. It is good to 3.6E-09.
        number  02AAAH, 0A8B3H          ; 0.1666665494
        number  00222H, 00EBEH          ; 0.0083321776
        number  0000CH, 0CA72H          ; 0.0001951722
sine_series:
        db      3 + ALTERNATING

        section bank1
; 1 - COS(x), for z = x^2 up to 0.617. It is good to 5.4E-11.
        number  07FFFH, 0FFF4H          ; 0.4999999972
        number  00AAAH, 0A9F0H          ; 0.0416666233
        number  0005BH, 0021FH          ; 0.0013886763
        number  00001H, 09934H          ; 0.0000243904
cosine_series:
        db      4 + ALTERNATING

        section bank1
; 1 - ATN(x) / x, for z = x^2 up to 0.25. It is good to 5.1E-09.
        number  05555H, 0451FH          ; 0.3333323671
        number  0332FH, 07A40H          ; 0.1999431998
        number  0244AH, 07946H          ; 0.1417613789
        number  01A05H, 0FC35H          ; 0.1016538267
        number  00D29H, 07918H          ; 0.0514140780
arctangent_series:
        db      5 + ALTERNATING

        section bank1
; ASIN(x) / x - 1, for z = x^2 up to 0.25. It is good to 5.0E-09.
        number  02AAAH, 0B94FH          ; 0.1666675393
        number  01330H, 014E7H          ; 0.0749524177
        number  00BA4H, 0631FH          ; 0.0454770994
        number  0062EH, 0897BH          ; 0.0241475987
        number  00ACEH, 0D613H          ; 0.0422185704
arcsine_series:
        db      5

        section bank1
; artanh(x) / x - 1, for z = x^2 up to 0.0295. It is good to 8.1E-10.
        number  05555H, 05E99H          ; 0.3333338855
        number  0332BH, 0CF05H          ; 0.1998872174
        number  0263DH, 04EBEH          ; 0.1493729795
artanh_series:
        db      3

        section bank1
; 2^z - 1, for |z| up to 0.5. It is good to 3.7E-09.
        number  0B172H, 01818H          ; 0.6931471880
        number  03D7FH, 07C10H          ; 0.2402265110
        number  00E35H, 07B69H          ; 0.0555035716
        number  00276H, 053BCH          ; 0.0096180280
        number  00057H, 0C219H          ; 0.0013390838
        number  0000AH, 02394H          ; 0.0001547085
power_series:
        db      6
