(title All of Me)
(composer Gerald Marks and Seymour Simons)
(comments ABAC.)
(meter 4 4)
(key 0)
(tempo 144.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark A)) (bar 25 (mark C)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
C6 | C6 | E7 | E7 |
A7 | A7 | Dm7 | Dm7 |
(section (style))
E7 | E7 | Am7 | Am7 |
D7 | D7 | Dm7 | G7 |
(section (style))
C6 | C6 | E7 | E7 |
A7 | A7 | Dm7 | Dm7 |
(section (style))
F6 | Fm6 | CM7 | A7 |
Dm7 | G7 | C6 Ebo7 | Dm7 G7 |

(part (type melody) (title) (instrument 11) (stave treble))
