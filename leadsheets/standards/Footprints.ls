(title Footprints)
(composer Wayne Shorter)
(comments A minor blues, often written as twelve bars of 6/4.)
(meter 3 4)
(key -3)
(tempo 168.0)
(form (bar 1 (mark A)))
(style waltz (swing 0.67) (comp-swing 0.67))

(part (type chords))
Cm7 | Cm7 | Cm7 | Cm7 |
Cm7 | Cm7 | Cm7 | Cm7 |
Fm7 | Fm7 | Fm7 | Fm7 |
Cm7 | Cm7 | Cm7 | Cm7 |
F#m7b5 | F7#11 | E7alt | A7alt |
Cm7 | Cm7 | Cm7 | Cm7 |

(part (type melody) (title) (instrument 11) (stave treble))
