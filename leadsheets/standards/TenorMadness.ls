(title Tenor Madness)
(composer Sonny Rollins)
(comments A blues.)
(meter 4 4)
(key -2)
(tempo 176.0)
(form (bar 1 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Bb7 | Eb7 | Bb7 | Bb7 |
Eb7 | Eb7 | Bb7 | G7 |
Cm7 | F7 | Bb7 G7 | Cm7 F7 |

(part (type melody) (title) (instrument 11) (stave treble))
