(title Autumn Leaves)
(composer Joseph Kosma)
(comments AABC. Also called in concert E minor.)
(meter 4 4)
(key -2)
(tempo 140.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark C)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Cm7 | F7 | BbM7 | EbM7 |
Am7b5 | D7b9 | Gm6 | Gm6 |
(section (style))
Cm7 | F7 | BbM7 | EbM7 |
Am7b5 | D7b9 | Gm6 | Gm6 |
(section (style))
Am7b5 | D7b9 | Gm6 | Gm6 |
Cm7 | F7 | BbM7 | EbM7 |
(section (style))
Am7b5 | D7b9 | Gm7 C7 | Fm7 Bb7 |
Am7b5 | D7b9 | Gm6 | Gm6 |

(part (type melody) (title) (instrument 11) (stave treble))
