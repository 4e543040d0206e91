(title Billie's Bounce)
(composer Charlie Parker)
(comments A bebop blues.)
(meter 4 4)
(key -1)
(tempo 168.0)
(form (bar 1 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
F7 | Bb7 | F7 | F7 |
Bb7 | Bb7 | F7 | Am7 D7 |
Gm7 | C7 | F7 D7 | Gm7 C7 |

(part (type melody) (title) (instrument 11) (stave treble))
