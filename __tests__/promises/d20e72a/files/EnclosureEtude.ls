(title Enclosure Etude)
(composer improvisor (model-written))
(show)
(year)
(comments Rhythm changes. Circle the target from above and below, and land on it with the chord.)
(meter 4 4)
(key -2)
(tempo 176.0)
(volume 127)
(melody-volume 127)
(chord-volume 60)
(bass-volume 60)
(drum-volume 60)
(bass-instrument 33)
(playback-transpose 0 0 0)
(breakpoint 54)
(layout)
(style swing
    (swing 0.67)
    (comp-swing 0.67)
)

(part
    (type chords)
    (title)
    (composer)
    (instrument 0)
    (volume 65)
    (key -2)
)
BbM7 G7 | Cm7 F7 | Dm7 G7 | Cm7 F7 |
Fm7 Bb7 | Eb7 Eo7 | Dm7 G7 | Cm7 F7 |

(section (style))
BbM7 G7 | Cm7 F7 | Dm7 G7 | Cm7 F7 |
Fm7 Bb7 | Eb7 Eo7 | Cm7 F7 | Bb6 |

(section (style))
D7 | D7 | G7 | G7 |
C7 | C7 | F7 | F7 |

(section (style))
BbM7 G7 | Cm7 F7 | Dm7 G7 | Cm7 F7 |
Fm7 Bb7 | Eb7 Eo7 | Cm7 F7 | Bb6 |

(part
    (type melody)
    (title Etude)
    (composer)
    (instrument 65)
    (volume 85)
    (key -2)
    (stave treble)
)
r4 c+8 a8 b8 d+8 f+8 d+8
eb+8 c+8 bb8 g#8 a8 c+8 g+8 e+8
f+4 r8 d+8 b8 ab8 g8 f8
eb8 g8 bb8 g#8 a4 r4+8
g8 ab8/3 c+8/3 eb+8/3 d+8 f+8 ab+8 f#+8
g+8 eb+8 db+8 bb8 g8 bb8 db+8 e+8
f+8 d+8 c+8 a#8 b8 d+8 r4
eb+8 d+8 c+8 bb8 a8 f8 r2
c+8 a8 b8 d+8 f+8 d+8
eb+8 c+8 bb8 g#8 a8 c+8 g+8 e+8
f+4 r8 d+8 b8/3 d+8/3 f+8/3 ab+8 f+8
g+8 eb+8 c+8 bb8 a8 c+8 r4+8
c+8 eb+8 c#+8 d+8 bb8 ab8 f#8
g8 bb8 db+8 c+8 bb8 g8 e8 g8
eb8 g8 bb8 g#8 a8 gb8 f8 eb8
d8 f8 g8 bb8 r2+4
g8 f8 f#8 a8 c+8 e+8
d+8 c#+8 c+8 a8 b4 r2
c+8 a#8 b8 d+8 f+8 a+8
g+8 gb+8 f+8 d+8 e+4 r2
f8 d#8 e8 g8 bb8 d+8
c+8/3 d+8/3 c+8/3 bb8 g8 a4 r4+8
g#8 a8/3 c+8/3 eb+8/3 d+8 c+8 bb8 g#8
a8 c+8 eb+8 gb+8 f+8 eb+8 c+8 c#+8
d+4 c+8 a8 b8 d+8 f+8 d+8
eb+8 c+8 bb8 g#8 a8 c+8 g+8 e+8
f+4 r8 a+8 ab+8 f+8 d+8 b8
c+8 eb+8 g+8 eb+8 c+8 a8 r4+8
c+8 eb+8 c#+8 d+8 f+8 ab+8 f#+8
g+4 eb+8 db+8 r8 bb8 g4
eb+8/3 f+8/3 eb+8/3 c+8 bb8 a8 c+8 eb+8 a8
bb8 g8 bb4 r2
