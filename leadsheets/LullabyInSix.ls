(title Lullaby in Six)
(composer improvisor (model-written))
(comments For piano on the grand stave: the left hand climbs each chord and the right hand answers.)
(meter 6 8)
(key 0)
(tempo 84.0)
(style no-style (swing 0.5) (comp-swing 0.5))
(breakpoint 60)

(part (type chords))
Am | Am/G | FM7 | C/E |
Dm7 | Am/C | Bm7b5 | E7b9 |
FM7 | G6 | Em7 | Am7 |
Dm7 | E7b9 | Am | Am |

(part (type melody) (title Piano) (instrument 0) (stave grand))
v60 a--8 e-8 a-8 c8 e8 a8
b4. a4 e8
f--8 c-8 f-8 a-8 c8 e8
g4. e4 c8
d-8 a-8 d8 f8 a8 c+8
e+8. d+16 c+8 a4 e8
f4 d8 a-8 b-8 d8
g#-4. e-4 r8
v76 f-8 a-8 c8 e8 a8 c+8
e+4. d+4 b8
e-8 g-8 b-8 d8 g8 b8
c+8. b16 a8 g4 e8
v60 d-8 f-8 a-8 f8 e8 d8
e-8 g#-8 d8 f4 b-8
v48 c4. b-8 a-8 e-8
a--2.
