(title Someday My Prince Will Come)
(composer Frank Churchill)
(comments ABAC.)
(meter 3 4)
(key -2)
(tempo 152.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark A)) (bar 25 (mark C)))
(style waltz (swing 0.67) (comp-swing 0.67))

(part (type chords))
BbM7 | D7#5 | EbM7 | G7#5 |
Cm7 | G7#5 | C7 | F7 |
(section (style))
Dm7 | C#o7 | Cm7 | F7 |
Dm7 | C#o7 | Cm7 | F7 |
(section (style))
BbM7 | D7#5 | EbM7 | G7#5 |
Cm7 | G7#5 | C7 | F7 |
(section (style))
Fm7 | Bb7 | EbM7 | Eo7 |
BbM7/F | G7 | Cm7 | F7 |

(part (type melody) (title) (instrument 11) (stave treble))
