(title Turnarounds and Their Substitutes)
(composer)
(comments Eight ways back to C, two bars each, from plain to remote.)
(meter 4 4)
(key 0)
(tempo 126.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
CM7 Am7 | Dm7 G7 | CM7 A7b9 | Dm7 G7b9 |
Em7 A7 | Dm7 G7 | CM7 C#o7 | Dm7 G7 |
E7 A7 | D7 G7 | Em7 Eb7 | Dm7 Db7 |
CM7 Eb7 | AbM7 Db7 | CM7 C7 | Fm7 Bb7 |

(part (type melody) (title) (instrument 11) (stave treble))
