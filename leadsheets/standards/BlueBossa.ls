(title Blue Bossa)
(composer Kenny Dorham)
(comments Sixteen bars, with four in the key a half step up.)
(meter 4 4)
(key -3)
(tempo 148.0)
(form (bar 1 (mark A)) (bar 9 (mark B)))
(style bossa (swing 0.5) (comp-swing 0.5))

(part (type chords))
Cm7 | Cm7 | Fm7 | Fm7 |
Dm7b5 | G7b9 | Cm7 | Cm7 |
(section (style))
Ebm7 | Ab7 | DbM7 | DbM7 |
Dm7b5 | G7b9 | Cm7 | Dm7b5 G7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
