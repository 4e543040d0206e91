(title Summertime)
(composer George Gershwin)
(show)
(year)
(comments Sixteen bars. Also called in concert D minor.)
(meter 4 4)
(key 0)
(tempo 104.0)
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
    (bar 9 (mark B))
)
(exact
    (style (is slow-swing) (saved swing))
    (section (is) (saved swing) (at 1))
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
    (key 0)
)

(section (style swing))
Am7 | Bm7b5 E7b9 | Am7 | A7b9 |
Dm7 | F7 | Bm7b5 | E7b9 |

(section (style))
Am7 | Bm7b5 E7b9 | Am7 | Dm7 G7 |
CM7 Am7 | Bm7b5 E7b9 | Am7 | Bm7b5 E7b9 |

(part
    (type melody)
    (title)
    (composer)
    (instrument 11)
    (volume 85)
    (key 0)
    (stave treble)
)
r1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1
