(title Minor Blues)
(composer)
(comments Save the leading tone for the G7 bars.)
(meter 4 4)
(key -3)
(tempo 144.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Cm7 | Fm7 | Cm7 | Gm7b5 C7b9 |
Fm7 | Fm7 | Cm7 | Cm7 |
Ab7 | G7alt | Cm6 | Dm7b5 G7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
