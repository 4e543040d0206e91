(title Body and Soul)
(composer Johnny Green)
(comments AABA. The bridge is in concert D and then in C.)
(meter 4 4)
(key -5)
(tempo 63.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark A)))
(style ballad (swing 0.55) (comp-swing 0.55))

(part (type chords))
Ebm7 Bb7b9 | Ebm7 Ab7 | DbM7 Gb7 | Fm7 Eo7 |
Ebm7 | Cm7b5 F7b9 | Bbm7 / Ebm7 Ab7 | Db6 Bb7b9 |
(section (style))
Ebm7 Bb7b9 | Ebm7 Ab7 | DbM7 Gb7 | Fm7 Eo7 |
Ebm7 | Cm7b5 F7b9 | Bbm7 / Ebm7 Ab7 | Db6 A7 |
(section (style))
DM7 Em7 | D/F# / Gm7 C7 | F#m7 Bm7 Em7 A7 | DM7 |
Dm7 G7 | CM7 Ebo7 | Dm7 G7 | C7 B7 Bb7 / |
(section (style))
Ebm7 Bb7b9 | Ebm7 Ab7 | DbM7 Gb7 | Fm7 Eo7 |
Ebm7 | Cm7b5 F7b9 | Bbm7 / Ebm7 Ab7 | Db6 Bb7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
