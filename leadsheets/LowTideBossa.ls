(title Low Tide Bossa)
(composer improvisor (model-written))
(comments Even eighths. Most phrases arrive an eighth early and are tied across the bar line.)
(meter 4 4)
(key -1)
(tempo 132.0)
(form (bar 1 (mark A)) (bar 17 (mark B)))
(style latin (swing 0.5) (comp-swing 0.5))

(part (type chords))
Dm9 | Dm9 | Gm9 | Gm9 |
Em7b5 | A7b9 | Dm9 | D7b9 |
Gm7 | C7 | FM7 | BbM7 |
Em7b5 | A7b9 | Dm69 | Dm69 |
(section (style))
Cm9 | F13 | BbM7 | BbM7 |
Bbm7 | Eb9 | AbM7 | A7alt |
Dm9 | Dm7/C | Bm7b5 | Bb7#11 |
Em7b5 | A7b9 | Dm69 | Dm69 |

(part (type melody) (title Melody) (instrument 24) (stave treble))
r8 a4 c+8 e+4 d+8 e+8+2
r8 c+4 a8+4.
bb8 d+4 f+8 a8+2
r2
r8 g4 bb8 d+4 bb8 c#+8+4.
bb8 a4 g8 e8+2
r4 f8 a8
c+4. eb+8 d+4 c+8 bb8+4
r8 d+8 f+4 d+8 e+8+4.
d+8 bb4 g8 a8+4
r8 c+8 e+4 c+8 d+8+4.
a8 f4 d8 g8+4
a4/3 bb4/3 d+4/3 r8 c#+8+4
bb4 g4 f8 e8+1
r2 r4 f8 a8
d+4. eb+8 g+4 eb+8 d+8+2
c+4/3 a4/3 g4/3
a4. bb8 d+4 f+8 a8+2
r2
c+4. db+8 f+4 db+8 c+8+2
bb4/3 g4/3 f4/3
g4. ab8 c+4 eb+8 f+8+4.
c#+8 c+4 bb4
r8 a4 c+8 e+4 d+8 e+8+2
r8 c+4 a8+4.
b8 d+4 f+8 e+8+2
r2
r8 g4 bb8 d+4 bb8 c#+8+4.
bb8 a4 e8 d8+1
r1
