(title Take the A Train)
(composer Billy Strayhorn)
(comments AABA.)
(meter 4 4)
(key 0)
(tempo 168.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
C6 | C6 | D7#11 | D7#11 |
Dm7 | G7 | C6 | Dm7 G7 |
(section (style))
C6 | C6 | D7#11 | D7#11 |
Dm7 | G7 | C6 | Gm7 C7 |
(section (style))
FM7 | FM7 | FM7 | FM7 |
D7 | D7 | Dm7 | G7 |
(section (style))
C6 | C6 | D7#11 | D7#11 |
Dm7 | G7 | C6 | Dm7 G7 |

(part (type melody) (title) (instrument 11) (stave treble))
