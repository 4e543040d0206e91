(title Bebop Blues)
(composer)
(comments Aim for the third of G7 in bar 8: it is the note that takes you out of the blues scale.)
(meter 4 4)
(key -2)
(tempo 168.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Bb7 | Eb7 | Bb7 | Fm7 Bb7 |
Eb7 | Eo7 | Bb7 | Dm7 G7 |
Cm7 | F7 | Bb7 G7 | Cm7 F7 |

(part (type melody) (title) (instrument 11) (stave treble))
