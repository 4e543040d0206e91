(title Misty)
(composer Erroll Garner)
(comments AABA.)
(meter 4 4)
(key -3)
(tempo 66.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark A)))
(style ballad (swing 0.55) (comp-swing 0.55))

(part (type chords))
EbM7 | Bbm7 Eb7 | AbM7 | Abm7 Db7 |
EbM7 Cm7 | Fm7 Bb7 | Gm7 C7 | Fm7 Bb7 |
(section (style))
EbM7 | Bbm7 Eb7 | AbM7 | Abm7 Db7 |
EbM7 Cm7 | Fm7 Bb7 | Eb6 Db7 | Eb6 |
(section (style))
Bbm7 | Eb7b9 | AbM7 | AbM7 |
Am7 | D7 F7 | Gm7 C7b9 | Fm7 Bb7 |
(section (style))
EbM7 | Bbm7 Eb7 | AbM7 | Abm7 Db7 |
EbM7 Cm7 | Fm7 Bb7 | Eb6 | Fm7 Bb7 |

(part (type melody) (title) (instrument 11) (stave treble))
