(title Minor ii-V-i in All Keys)
(composer)
(comments Round the cycle of fourths. The flat five of the ii is the flat nine of the V.)
(meter 4 4)
(key 0)
(tempo 132.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Dm7b5 | G7b9 | Cm6 | Cm6 |
Gm7b5 | C7b9 | Fm6 | Fm6 |
Cm7b5 | F7b9 | Bbm6 | Bbm6 |
Fm7b5 | Bb7b9 | Ebm6 | Ebm6 |
A#m7b5 | D#7b9 | G#m6 | G#m6 |
D#m7b5 | G#7b9 | C#m6 | C#m6 |
G#m7b5 | C#7b9 | F#m6 | F#m6 |
C#m7b5 | F#7b9 | Bm6 | Bm6 |
F#m7b5 | B7b9 | Em6 | Em6 |
Bm7b5 | E7b9 | Am6 | Am6 |
Em7b5 | A7b9 | Dm6 | Dm6 |
Am7b5 | D7b9 | Gm6 | Gm6 |

(part (type melody) (title) (instrument 11) (stave treble))
