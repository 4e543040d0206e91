(title On Green Dolphin Street)
(composer Bronisław Kaper)
(comments ABAC. The A sections are Latin, over a pedal. Also called in concert C.)
(meter 4 4)
(key -3)
(tempo 176.0)
(form (bar 1 (mark A)) (bar 9 (mark B)) (bar 17 (mark A)) (bar 25 (mark C)))
(style latin (swing 0.5) (comp-swing 0.5))

(part (type chords))
EbM7 | EbM7 | Ebm7 | Ebm7 |
F7/Eb | E/Eb | EbM7 | C7 |
(section (style swing))
Fm7 | Bb7 | EbM7 | EbM7 |
Abm7 | Db7 | GbM7 | Fm7 Bb7 |
(section (style latin))
EbM7 | EbM7 | Ebm7 | Ebm7 |
F7/Eb | E/Eb | EbM7 | C7 |
(section (style swing))
Fm7 Fm7/Eb | Dm7b5 G7b9 | Cm7 Cm7/Bb | Am7b5 D7b9 |
Gm7 C7 | Fm7 Bb7 | EbM7 | Fm7 Bb7 |

(part (type melody) (title) (instrument 11) (stave treble))
