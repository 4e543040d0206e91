(title Second Gear)
(composer improvisor (model-written))
(comments Even sixteenths. The rests are part of the riff.)
(meter 4 4)
(key 1)
(tempo 100.0)
(form (bar 1 (mark A)) (bar 9 (mark B)))
(style funk (swing 0.5) (comp-swing 0.5))

(part (type chords))
Em7 | A9 | Em7 | A9 |
Em7 | A9 | Em7 | E7#9 |
(section (style))
Am7 | D9 | Am7 | D9 |
C9 | B7#9 | Em7 | Em7 |

(part (type melody) (title Riff) (instrument 65) (stave treble))
v100 e8 r16 g16 r16 a16 b16 r16 d+8. b16 r4
r16 c#+16 b16 a16 g8 r16 e16 g8 a8 r4
e8 r16 g16 r16 a16 b16 r16 d+8. e+16 r4
r4 g+16 e+16 d+16 b16 c#+8 r16 a16 r4
e8 r16 g16 r16 a16 b16 r16 d+8. b16 r4
r16 c#+16 b16 a16 g8 r16 e16 g8 a8 r4
b16 bb16 a16 g16 e8 g16 a16 r16 b8. d+8 e+8
g+8. e+16 r8 d+8 g#4 r4
v112 r8 c+8 e+16 g+16 r16 e+16 g+8. a+16 r4
r16 f#+16 e+16 d+16 c+8 r16 a16 c+8 d+8 r4
r8 c+8 e+16 g+16 r16 e+16 b+8. a+16 r4
a+16 f#+16 e+16 d+16 c+16 a16 r16 c+16 e+4 r4
d+8. bb16 r8 g8 bb16 c+16 d+16 e+16 r4
d+8. a16 r8 f#8 d#16 f#16 a16 d+16 r4
v100 e+16 d+16 b16 a16 bb16 a16 g16 e16 g8. d16 r8 e8+4
r4 r2
