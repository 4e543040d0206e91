(title My Funny Valentine)
(composer Richard Rodgers)
(comments AABC. The last section has twelve bars, and ends in the relative major.)
(meter 4 4)
(key -3)
(tempo 72.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark C)))
(style ballad (swing 0.55) (comp-swing 0.55))

(part (type chords))
Cm | CmM7 | Cm7 | Cm6 |
AbM7 | Fm7 | Dm7b5 | G7b9 |
(section (style))
Cm | CmM7 | Cm7 | Cm6 |
AbM7 | Fm7 | Fm7b5 | Bb7b9 |
(section (style))
EbM7 Fm7 | Gm7 Fm7 | EbM7 Fm7 | Gm7 Fm7 |
EbM7 G7 | Cm7 / Bbm7 Eb7 | AbM7 | Dm7b5 G7b9 |
(section (style))
Cm | CmM7 | Cm7 | Cm6 |
AbM7 | Dm7b5 G7b9 | Cm7 | Bbm7 Eb7 |
AbM7 | Fm7 Bb7 | Eb6 | Dm7b5 G7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
