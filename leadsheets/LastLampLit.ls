(title Last Lamp Lit)
(composer improvisor (model-written))
(comments A ballad with quarter-note triplets and written dynamics. Give the long notes their full length.)
(meter 4 4)
(key -3)
(tempo 66.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark A)))
(style ballad (swing 0.55) (comp-swing 0.55))

(part (type chords))
EbM7 Eo7 | Fm7 Bb7 | Gm7 C7b9 | Fm7 Bb7 |
Bbm7 Eb7 | AbM7 Db9 | Gm7 C7b9 | F9 Bb7 |
(section (style))
AbM7 | Am7b5 D7b9 | Gm7 | Gm7b5 C7b9 |
Fm7 Fm7/Eb | Dm7b5 G7b9 | Cm7 F9 | Fm7 Bb7b9 |
(section (style))
EbM7 Eo7 | Fm7 Bb7 | Bbm7 Eb7 | AbM7 Db9 |
Eb/Bb Cm7 | Fm7 Bb7b9 | Eb6 Abm6 | EbM7 |

(part (type melody) (title Melody) (instrument 66) (stave treble))
v64 r8 g8 bb8 d+8 db+4. bb8
c+2 d+4/3 c+4/3 ab4/3
bb4. f8 e8 g8 bb8 db+8
c+2 r4 bb16 c+16 d+16 eb+16
v76 f+4. db+8 c+4/3 bb4/3 g4/3
eb+4. c+8 cb4/3 ab4/3 f4/3
v64 bb4 a8/3 bb8/3 d+8/3 db+8. bb16 g8 e8
g2 f4 r4
v80 r8 c+8 eb+8 g+8+4 f+8/3 eb+8/3 c+8/3
eb+4. c+8 f#4 a4
r8 bb8 d+8 f+8+4 eb+8/3 d+8/3 bb8/3
db+4. bb8 e4 g16 bb16 db+16 e+16
v96 g+2 ab+4/3 g+4/3 f+4/3
f+4. c+8 b8 d+16 f+16 ab+4
v80 g+4 eb+8. c+16 a4 g4
v68 ab4. c+8 cb4 r4
v64 r8 g8 bb8 d+8 db+4. bb8
c+2 d+4/3 c+4/3 ab4/3
v76 f+4. db+8 c+4/3 bb4/3 g4/3
eb+4. c+8 cb4/3 ab4/3 f4/3
v60 g4 bb4 eb+4. g8
ab4 g16 ab16 c+16 eb+16 d+4 cb4
v48 bb2 cb4/3 ab4/3 f4/3
g2. r4
