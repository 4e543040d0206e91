(title Blues for Alice)
(composer Charlie Parker)
(comments The changes only, ready for a solo of your own.)
(meter 4 4)
(key -1)
(tempo 160.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
F6 | Em7 A7 | Dm7 | Cm7 F7 |
Bb7 | Bbm7 Eb7 | FM7 | Abm7 Db7 |
Gm7 | C7#9 | Am7 D7b9 | Gm7 C7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
