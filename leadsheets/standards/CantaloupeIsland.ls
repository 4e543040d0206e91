(title Cantaloupe Island)
(composer Herbie Hancock)
(comments Sixteen bars on three chords, in even eighths.)
(meter 4 4)
(key -4)
(tempo 112.0)
(form (bar 1 (mark A)))
(style funk (swing 0.5) (comp-swing 0.5))

(part (type chords))
Fm7 | Fm7 | Fm7 | Fm7 |
Db7 | Db7 | Db7 | Db7 |
Dm7 | Dm7 | Dm7 | Dm7 |
Fm7 | Fm7 | Fm7 | Fm7 |

(part (type melody) (title) (instrument 11) (stave treble))
