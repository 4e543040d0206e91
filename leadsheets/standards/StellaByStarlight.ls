(title Stella by Starlight)
(composer Victor Young)
(comments 32 bars, in which no section repeats.)
(meter 4 4)
(key -2)
(tempo 132.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark C)) (bar 25 (mark D)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Em7b5 | A7b9 | Cm7 | F7 |
Fm7 | Bb7 | EbM7 | Ab7 |
(section (style))
BbM7 | Em7b5 A7b9 | Dm7 | Bbm7 Eb7 |
FM7 | Em7b5 A7b9 | Am7b5 | D7b9 |
(section (style))
G7#5 | G7#5 | Cm7 | Cm7 |
Ab7#11 | Ab7#11 | BbM7 | BbM7 |
(section (style))
Em7b5 | A7b9 | Dm7b5 | G7b9 |
Cm7b5 | F7b9 | BbM7 | BbM7 |

(part (type melody) (title) (instrument 11) (stave treble))
