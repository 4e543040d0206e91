(title All the Things You Are)
(composer Jerome Kern)
(comments 36 bars: the last section has twelve.)
(meter 4 4)
(key -4)
(tempo 152.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark C)) (bar 25 (mark D)))
(style swing (swing 0.67) (comp-swing 0.67))

(part (type chords))
Fm7 | Bbm7 | Eb7 | AbM7 |
DbM7 | Dm7 G7 | CM7 | CM7 |
(section (style))
Cm7 | Fm7 | Bb7 | EbM7 |
AbM7 | Am7 D7 | GM7 | GM7 |
(section (style))
Am7 | D7 | GM7 | GM7 |
F#m7b5 | B7 | EM7 | C7#5 |
(section (style))
Fm7 | Bbm7 | Eb7 | AbM7 |
DbM7 | DbmM7 | Cm7 | Bo7 |
Bbm7 | Eb7 | AbM7 | Gm7b5 C7b9 |

(part (type melody) (title) (instrument 11) (stave treble))
