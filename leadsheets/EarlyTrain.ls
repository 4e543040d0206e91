(title Early Train)
(composer improvisor (model-written))
(show)
(year)
(comments AABA with a pickup, a bridge that starts in D flat, and a slower coda.)
(meter 4 4)
(key -1)
(tempo 152.0)
(volume 127)
(melody-volume 127)
(chord-volume 60)
(bass-volume 60)
(drum-volume 60)
(bass-instrument 33)
(playback-transpose 0 0 0)
(breakpoint 54)
(layout)
(form
    (chorus 2 33)
    (bar 2 (mark A))
    (bar 10 (mark A))
    (bar 18 (mark B) (key -5))
    (bar 22 (key -1))
    (bar 26 (mark A))
    (bar 34 (tempo 112.0))
)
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
    (key -1)
)
NC |

(section (style))
FM7 | Am7 D7 | Gm7 | C7 |
Am7 | D7b9 | Gm7 | C7 |

(section (style))
FM7 | Am7 D7 | Gm7 | C7 |
Am7 | D7b9 | Gm7 C7 | F6 |

(section (style))
Ebm7 | Ab7 | DbM7 | Bbm7 |
Am7 | D7 | Gm7 | C7 |

(section (style))
FM7 | Am7 D7 | Gm7 | C7 |
Am7 | D7b9 | Gm7 C7 | F6 |

(section (style))
Bbm7 Eb7 | Am7 D7 | Gm7 GbM7 | FM9 |

(part
    (type melody)
    (title Melody)
    (composer)
    (instrument 66)
    (volume 85)
    (key -1)
    (stave treble)
)
r2+8 d8 d#8 e8
f4 a8 c+8 e+4+8 c+8
e+8 c+8 a8 g8 f#4 r8 a8
bb4 d+8 f+8 a+4+8 f+8
e+2 r4 d+8 db+8
c+4 e+8 g+8 e+4+8 c+8
eb+8 c+8 a8 f#8 eb4 r8 d8
bb4 a8 g8 d+4+8 bb8
g2 r8 d8 d#8 e8
f4 a8 c+8 e+4+8 c+8
e+8 c+8 a8 g8 f#4 r8 a8
bb4 d+8 f+8 a+4+8 f+8
e+2 r4 d+8 db+8
c+4 e+8 g+8 e+4+8 c+8
eb+8 c+8 a8 f#8 eb4 r8 d8
bb8 d+8 a8 g8 e4 g4
f2 r2+4
gb8 bb8 db+4 f+4
f+4+8 eb+8 c+2
r4 f8 ab8 c+4 eb+4
db+2+4 r2
c+8 e+8 g+4 e+4
f#+4+8 e+8 c+4 a4
bb4 d+8 f+8 d+4 bb4
g2 r8 d8 d#8 e8
f4 a8 c+8 e+4+8 c+8
e+8 c+8 a8 g8 f#4 r8 a8
bb4 d+8 f+8 a+4+8 f+8
e+2 r4 d+8 db+8
c+4 e+8 g+8 e+4+8 c+8
eb+8 c+8 a8 f#8 eb4 r8 d8
bb8 d+8 a8 g8 e4 g4
f2 r2
db+4 f+4 db+4 g4
c+4 e+4 c+4 f#4
bb2 bb4 f4
g1
