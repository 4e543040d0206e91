(title St. Thomas)
(composer Sonny Rollins)
(show)
(year)
(comments A calypso of sixteen bars.)
(meter 4 4)
(key 0)
(tempo 200.0)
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
    (style (is calypso) (saved rock-calypso))
    (section (is) (saved rock-calypso) (at 1))
)
(style rock-calypso
    (swing 0.5)
    (comp-swing 0.5)
)

(part
    (type chords)
    (title)
    (composer)
    (instrument 0)
    (volume 65)
    (key 0)
)

(section (style rock-calypso))
C6 | Em7 A7 | Dm7 G7 | C6 |
C6 | Em7 A7 | Dm7 G7 | C6 |

(section (style))
Em7b5 | A7 | Dm7 | G7 |
C7 C7/E | F6 F#o7 | C6/G G7 | C6 |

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
