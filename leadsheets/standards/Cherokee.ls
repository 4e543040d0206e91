(title Cherokee)
(composer Ray Noble)
(show)
(year)
(comments AABA, with sixteen bars to a section.)
(meter 4 4)
(key -2)
(tempo 240.0)
(volume 127)
(melody-volume 127)
(chord-volume 60)
(bass-volume 60)
(drum-volume 60)
(bass-instrument 33)
(playback-transpose 0 0 0)
(breakpoint 54)
(layout)
(form
    (bar 1 (mark A))
    (bar 17 (mark A))
    (bar 33 (mark B))
    (bar 49 (mark A))
)
(exact
    (style (is up-tempo-swing) (saved swing))
    (section (is) (saved swing) (at 1))
)
(style swing
    (swing 0.58)
    (comp-swing 0.58)
)

(part
    (type chords)
    (title)
    (composer)
    (instrument 0)
    (volume 65)
    (key -2)
)

(section (style swing))
Bb6 | Bb6 | Fm7 | Bb7 |
EbM7 | EbM7 | Ab7 | Ab7 |
Bb6 | Bb6 | C7 | C7 |
Cm7 | G7b9 | Cm7 | F7#5 |

(section (style))
Bb6 | Bb6 | Fm7 | Bb7 |
EbM7 | EbM7 | Ab7 | Ab7 |
Bb6 | Bb6 | C7 | C7 |
Cm7 | F7 | Bb6 | Bb6 |

(section (style))
C#m7 | F#7 | BM7 | BM7 |
Bm7 | E7 | AM7 | AM7 |
Am7 | D7 | GM7 | GM7 |
Gm7 | C7 | Cm7 | F7#5 |

(section (style))
Bb6 | Bb6 | Fm7 | Bb7 |
EbM7 | EbM7 | Ab7 | Ab7 |
Bb6 | Bb6 | C7 | C7 |
Cm7 | F7 | Bb6 | Bb6 |

(part
    (type melody)
    (title)
    (composer)
    (instrument 11)
    (volume 85)
    (key -2)
    (stave treble)
)
r1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1+1
