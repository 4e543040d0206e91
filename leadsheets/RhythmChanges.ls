(title Rhythm Changes)
(composer)
(comments AABA. Think in B flat for four bars, mark the move to E flat, and stretch out on the bridge.)
(meter 4 4)
(key -2)
(tempo 184.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
BbM7 G7 | Cm7 F7 | Dm7 G7 | Cm7 F7 |
Fm7 Bb7 | Eb7 Eo7 | Dm7 G7 | Cm7 F7 |
(section (style))
BbM7 G7 | Cm7 F7 | Dm7 G7 | Cm7 F7 |
Fm7 Bb7 | Eb7 Eo7 | Cm7 F7 | Bb6 |
(section (style))
D7 | D7 | G7 | G7 |
C7 | C7 | F7 | F7 |
(section (style))
BbM7 G7 | Cm7 F7 | Dm7 G7 | Cm7 F7 |
Fm7 Bb7 | Eb7 Eo7 | Cm7 F7 | Bb6 |

(part (type melody) (title) (instrument 11) (stave treble))
