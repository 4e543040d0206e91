(title Modal Vamp)
(composer)
(comments Four bars to a colour: dorian, suspended, lydian and phrygian. Develop one motif through them.)
(meter 4 4)
(key 0)
(tempo 138.0)
(style latin (swing 0.5) (comp-swing 0.5))

(part (type chords))
Dm11 | Dm11 | Dm11 | Dm11 |
F9sus4 | F9sus4 | F9sus4 | F9sus4 |
BbM7#11 | BbM7#11 | BbM7#11 | BbM7#11 |
A7sus4b9 | A7sus4b9 | A7sus4b9 | A7alt |

(part (type melody) (title) (instrument 11) (stave treble))
