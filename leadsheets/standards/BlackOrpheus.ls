(title Black Orpheus)
(composer Luiz Bonfá)
(comments Two halves of sixteen bars. Also known as Manhã de Carnaval.)
(meter 4 4)
(key 0)
(tempo 126.0)
(form (bar 1 (mark A)) (bar 17 (mark B)))
(style bossa (swing 0.5) (comp-swing 0.5))

(part (type chords))
Am | Bm7b5 E7b9 | Am | Bm7b5 E7b9 |
Am | Dm7 G7 | CM7 | C#o7 |
Dm7 | G7 | C6 | FM7 |
Bm7b5 | E7b9 | Am | Bm7b5 E7b9 |
(section (style))
Am | Bm7b5 E7b9 | Am | Bm7b5 E7b9 |
Em7b5 | A7b9 | Dm | Dm |
Dm Dm7/C | Bm7b5 E7b9 | Am Am7/G | FM7 |
Bm7b5 | E7b9 | Am | Bm7b5 E7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
