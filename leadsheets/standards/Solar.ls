(title Solar)
(composer Miles Davis)
(comments Twelve bars, but not a blues.)
(meter 4 4)
(key -3)
(tempo 168.0)
(form (bar 1 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
CmM7 | CmM7 | Gm7 | C7 |
FM7 | FM7 | Fm7 | Bb7 |
EbM7 | Ebm7 Ab7 | DbM7 | Dm7b5 G7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
