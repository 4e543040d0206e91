(title There Will Never Be Another You)
(composer Harry Warren)
(comments ABAC.)
(meter 4 4)
(key -3)
(tempo 176.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark A)) (bar 25 (mark C)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
EbM7 | EbM7 | Dm7b5 | G7b9 |
Cm7 | Cm7 | Bbm7 | Eb7 |
(section (style))
AbM7 | Db7#11 | EbM7 | Cm7 |
F7 | F7 | Fm7 | Bb7 |
(section (style))
EbM7 | EbM7 | Dm7b5 | G7b9 |
Cm7 | Cm7 | Bbm7 | Eb7 |
(section (style))
AbM7 | Db7#11 | EbM7 | Am7b5 D7 |
EbM7 Ab7 | Gm7 C7 | Fm7 Bb7 | Eb6 Bb7 |

(part (type melody) (title) (instrument 11) (stave treble))
