(title Major ii-V-I in All Keys)
(composer)
(comments Each tonic turns minor and becomes the next ii. Take one lick through all twelve keys.)
(meter 4 4)
(key 0)
(tempo 140.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Dm7 | G7 | CM7 | CM7 |
Cm7 | F7 | BbM7 | BbM7 |
Bbm7 | Eb7 | AbM7 | AbM7 |
Abm7 | Db7 | GbM7 | GbM7 |
F#m7 | B7 | EM7 | EM7 |
Em7 | A7 | DM7 | DM7 |
Ebm7 | Ab7 | DbM7 | DbM7 |
C#m7 | F#7 | BM7 | BM7 |
Bm7 | E7 | AM7 | AM7 |
Am7 | D7 | GM7 | GM7 |
Gm7 | C7 | FM7 | FM7 |
Fm7 | Bb7 | EbM7 | EbM7 |

(part (type melody) (title) (instrument 11) (stave treble))
