(title The Girl from Ipanema)
(composer Antônio Carlos Jobim)
(comments AABA, with a bridge of sixteen bars.)
(meter 4 4)
(key -1)
(tempo 132.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 33 (mark A)))
(style bossa (swing 0.5) (comp-swing 0.5))

(part (type chords))
FM7 | FM7 | G7 | G7 |
Gm7 | Gb7 | FM7 | Gb7 |
(section (style))
FM7 | FM7 | G7 | G7 |
Gm7 | Gb7 | FM7 | FM7 |
(section (style))
GbM7 | GbM7 | B7 | B7 |
F#m7 | F#m7 | D7 | D7 |
Gm7 | Gm7 | Eb7 | Eb7 |
Am7 | D7b9 | Gm7 | C7b9 |
(section (style))
FM7 | FM7 | G7 | G7 |
Gm7 | Gb7 | FM7 | Gb7 |

(part (type melody) (title) (instrument 11) (stave treble))
