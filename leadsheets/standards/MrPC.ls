(title Mr. P.C.)
(composer John Coltrane)
(show)
(year)
(comments A minor blues.)
(meter 4 4)
(key -3)
(tempo 232.0)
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
    (bar 1 (mark A))
)
(exact
    (style (is up-tempo-swing) (saved swing))
    (section (is) (saved swing) (at 1))
)
(style swing
    (swing 0.58)
    (comp-swing 0.58)
)

(part
    (type chords)
    (title)
    (composer)
    (instrument 0)
    (volume 65)
    (key -3)
)

(section (style swing))
Cm7 | Cm7 | Cm7 | Cm7 |
Fm7 | Fm7 | Cm7 | Cm7 |
Ab7 | G7 | Cm7 | Cm7 |

(part
    (type melody)
    (title)
    (composer)
    (instrument 11)
    (volume 85)
    (key -3)
    (stave treble)
)
r1+1+1+1+1+1+1+1+1+1+1+1
