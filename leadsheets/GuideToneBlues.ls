(title Guide Tone Blues)
(composer improvisor (model-written))
(comments The first chorus is thirds and sevenths. The second reaches for the same kind of notes with bebop lines.)
(meter 4 4)
(key -1)
(tempo 144.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
F7 | Bb7 | F7 | Cm7 F7 |
Bb7 | Bo7 | F7 | Am7b5 D7b9 |
Gm7 | C7 | F7 D7b9 | Gm7 C7 |

(part (type melody) (title Guide tones) (instrument 11) (stave treble))
a4. a8 r2
ab4. ab8 r2
r8 a4 eb+8+4 r4
bb4. a8+4 r4
ab4. d+8 r2
d+4. ab8 r2
a2 r8 eb+4.
c+4 g4 f#4. c+8
bb2 r8 f4.
e2 r8 bb4.
a4. f#8+4 r4
f4. e8+4 r4

(part (type melody) (title Bebop lines) (instrument 11) (stave treble))
r8 g#8 a8 c+8 d+8/3 eb+8/3 d+8/3 c+8 a8
ab8 f8 r8 d8 f8 g8 ab4
a8 c+8 f+8 e+8 eb+8 c+8 r4
r8 b8 c+8/3 eb+8/3 g+8/3 a+8 gb+8 f+8 eb+8
d+4 r8 bb8 ab8 g8 f4
r8 d8 f8 ab8 b8 d+8 c#+8 b8
c+8 a8 f8 g8 a4 r4
r8 c+8 eb+8 g+8 f#+8 eb+8 d+8 c+8
bb8 d+8 f+8 a+8+4 g+8 f+8
e+8 c+8 b8 bb8 a8 g8 e8 g8
a4 r8 c+8 f#8 a8 eb+8 d+8
bb8 g8 f8 d8 e8 g8 r4
