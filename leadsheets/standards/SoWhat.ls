(title So What)
(composer Miles Davis)
(comments AABA, in the Dorian mode. The bridge is a half step up.)
(meter 4 4)
(key -1)
(tempo 136.0)
(form (bar 1 (mark A)) (bar 9 (mark A)) (bar 17 (mark B)) (bar 25 (mark A)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Dm7 | Dm7 | Dm7 | Dm7 |
Dm7 | Dm7 | Dm7 | Dm7 |
(section (style))
Dm7 | Dm7 | Dm7 | Dm7 |
Dm7 | Dm7 | Dm7 | Dm7 |
(section (style))
Ebm7 | Ebm7 | Ebm7 | Ebm7 |
Ebm7 | Ebm7 | Ebm7 | Ebm7 |
(section (style))
Dm7 | Dm7 | Dm7 | Dm7 |
Dm7 | Dm7 | Dm7 | Dm7 |

(part (type melody) (title) (instrument 11) (stave treble))
