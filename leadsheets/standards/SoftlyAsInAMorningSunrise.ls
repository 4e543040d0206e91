(title Softly, as in a Morning Sunrise)
(composer Sigmund Romberg)
(comments AABA.)
(meter 4 4)
(key -3)
(tempo 168.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Cm7 | Dm7b5 G7b9 | Cm7 | Dm7b5 G7b9 |
Cm7 | Dm7b5 G7b9 | Cm7 | Dm7b5 G7b9 |
(section (style))
Cm7 | Dm7b5 G7b9 | Cm7 | Dm7b5 G7b9 |
Cm7 | Dm7b5 G7b9 | Cm7 | Fm7 Bb7 |
(section (style))
EbM7 | EbM7 | C7b9 | C7b9 |
Fm7 | F#o7 | Dm7b5 | G7b9 |
(section (style))
Cm7 | Dm7b5 G7b9 | Cm7 | Dm7b5 G7b9 |
Cm7 | Dm7b5 G7b9 | Cm7 | Dm7b5 G7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
