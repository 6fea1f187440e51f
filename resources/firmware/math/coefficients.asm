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
        number  0244AH, 07946H          ; 0.1417613790
        number  01A05H, 0FC37H          ; 0.1016538271
        number  00D29H, 0791BH          ; 0.0514140788
arctangent_series:
        db      5 + ALTERNATING

        section bank1
; ASIN(x) / x - 1, for z = x^2 up to 0.25. It is good to 5.0E-09.
        number  02AAAH, 0B94FH          ; 0.1666675393
        number  01330H, 014E7H          ; 0.0749524177
        number  00BA4H, 0631EH          ; 0.0454770993
        number  0062EH, 0897DH          ; 0.0241475993
        number  00ACEH, 0D60FH          ; 0.0422185695
arcsine_series:
        db      5

        section bank1
; artanh(x) / x - 1, for z = x^2 up to 0.0295. It is good to 8.1E-10.
        number  05555H, 05E99H          ; 0.3333338855
        number  0332BH, 0CF06H          ; 0.1998872174
        number  0263DH, 04EBDH          ; 0.1493729793
artanh_series:
        db      3

        section bank1
; 2^z - 1 up to 1.0. It is good to 2.9E-09.
        number  0B172H, 01501H          ; 0.6931470039
        number  03D7FH, 0B4E6H          ; 0.2402298985
        number  00E34H, 019A8H          ; 0.0554824864
        number  0027AH, 07712H          ; 0.0096811694
        number  00051H, 05CC9H          ; 0.0012414924
        number  0000EH, 04889H          ; 0.0002179466
power_series:
        db      6
