(title Waltz for a Wet Tuesday)
(composer improvisor (model-written))
(show)
(year)
(comments A jazz waltz over a falling bass. Dotted quarters put two beats across three.)
(meter 3 4)
(key 1)
(tempo 150.0)
(volume 127)
(melody-volume 127)
(chord-volume 60)
(bass-volume 60)
(drum-volume 60)
(bass-instrument 33)
(playback-transpose 0 0 0)
(breakpoint 54)
(layout)
(style waltz
    (swing 0.67)
    (comp-swing 0.67)
)

(part
    (type chords)
    (title)
    (composer)
    (instrument 0)
    (volume 65)
    (key 1)
)
GM7 | D/F# | Em7 | G7/D |
CM7 | G/B | Am7 | D7 |
Bm7 | E7b9 | Am7 | Cm6 |
Bm7 | Bb7 | Am7 | D7b9 |

(section (style))
GM7 | D/F# | Em7 | G7/D |
CM7 | C#m7b5 | Bm7 | E7b9 |
Am7 | Am7/G | F#m7b5 | B7b9 |
Em7 A7 / | Am7 D7 / | G6 | G6 |

(part
    (type melody)
    (title Melody)
    (composer)
    (instrument 73)
    (volume 85)
    (key 1)
    (stave treble)
)
b4+8 d+8 f#+4
e+2 d+4
g4+8 b8 d+4
b2 a4
g4+8 b8 e+4
d+4+8 b4+8
c+4 b8 a8 e8 g8
f#2 r4+8
f#8 a8 b8 d+4
f+4+8 d+4+8
c+4 b8 c+8 e+4
eb+2 c+4
d+4+8 a4+8
ab4+8 c+4+8
b2 a8 g8
f#4 eb4 r4
b4+8 d+8 f#+4
e+2 d+4
g4+8 b8 d+4
f+2 a+4
g+4+8 e+8 b4
g+4+8 e+4+8
f#+4 e+8/3 f#+8/3 e+8/3 d+8 b8
g#2 r8 b8
c+4+8 e+8 b+2
a+8 g+8 e+4
e+4+8 c+8 a4
c+4+8 d#4+8
g8 b8 c#+4 e+4
c+8 g8 f#4 a4
g1
r2
