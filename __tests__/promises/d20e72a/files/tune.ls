(title Café &#40;No. 2)
(composer Us & co)
(show)
(year)
(comments Slowly)
(meter 4 4)
(key 0)
(tempo 160.0)
(volume 127)
(melody-volume 127)
(chord-volume 60)
(bass-volume 60)
(drum-volume 60)
(bass-instrument 33)
(playback-transpose 0 0 0)
(breakpoint 54)
(layout)
(style swing)

(part
    (type chords)
    (title)
    (composer)
    (instrument 0)
    (volume 65)
    (key 0)
)
Gm7 C7 | FM7 / / D7b9 |

(section (style ballad))
Bb/C G\F7 | NC | / | / |
/ | / | / | / |
/ | / |

(part
    (type melody)
    (title)
    (composer)
    (instrument 11)
    (volume 85)
    (key 0)
    (stave treble)
)
r8 d8 f8 a8 bb8/3 c+8/3 bb8/3 a8 g8
e2 r4 g8 g#8
a2+4 f#4+8
r1+1+1+1+1+1+1+1+2+4+8

(part
    (type melody)
    (title)
    (composer)
    (instrument 11)
    (volume 85)
    (key 0)
    (stave bass)
)
a-1+1
r1+1+1+1+1+1+1+1+1+1
