(title Change of Weather)
(composer improvisor (model-written))
(comments Latin on the vamp, swing on the bridge, and latin again to finish.)
(meter 4 4)
(key -4)
(tempo 168.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark A)))
(style latin (swing 0.5) (comp-swing 0.5))

(part (type chords))
Fm9 | Gb7#11 | Fm9 | Gb7#11 |
Bbm7 | Gm7b5 C7b9 | Fm6 | F7b9 |
(section (style swing))
Bbm7 | Eb7 | AbM7 | DbM7 |
Dm7 | G7 | Gm7b5 | C7b9 |
(section (style latin))
Fm9 | Gb7#11 | Fm9 | Gb7#11 |
Bbm7 | Gm7b5 C7b9 | Fm6 | Fm6 |

(part (type melody) (title Melody) (instrument 56) (stave treble))
c4 f8 g8 ab4 g8 c+8+2
bb4 ab4
g4. f8 r8 c4 eb8+2
r2
r8 f8 bb8 c+8 db+4 c+8 bb8
db+4/3 bb4/3 g4/3 e4 g8 f8+2.
r4
r4 r8 a8 c+8 eb+8 gb+8 f+8
db+4 r8 a8 bb8/3 db+8/3 f+8/3 eb+8 db+8
c+8 bb8 g8 bb8 db+8 c+8 bb8 b8
c+4 eb+8 g8+4 r4
r8 f8 ab8 c+8 eb+8 c+8 db+4
r8 e8 f8/3 a8/3 c+8/3 e+8 d+8 c+8 a8
b8 d+8 f+8 d+8 e+4 r4
f+8 db+8 bb8 g8 r8 f4 e8+4
g8 bb8 db+8 c+8 r4
c4 f8 g8 ab4 g8 c+8+2
bb4 ab4
g4. ab8 r8 c+4 eb+8+2
r2
r8 f+8 eb+8 db+8 c+4 db+8 bb8
db+4/3 bb4/3 g4/3 e4 g8 f8+1
r1
