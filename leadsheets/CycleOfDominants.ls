(title Cycle of Dominants)
(composer)
(comments The seventh of each chord falls a half step to the third of the next. A bar each, then two beats each.)
(meter 4 4)
(key 0)
(tempo 132.0)
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
C7 | F7 | Bb7 | Eb7 |
Ab7 | Db7 | F#7 | B7 |
E7 | A7 | D7 | G7 |
(section (style))
C7 F7 | Bb7 Eb7 | Ab7 Db7 | F#7 B7 |
E7 A7 | D7 G7 | C6 | C6 |

(part (type melody) (title) (instrument 11) (stave treble))
