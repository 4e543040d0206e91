(title Walking the Blues)
(composer improvisor (model-written))
(comments A bass line: a root on each new chord and a step or half step into the next. The second chorus adds skips and drops.)
(meter 4 4)
(key -2)
(tempo 132.0)
(style swing (swing 0.67) (comp-swing 0.67))
(bass-volume 0)

(part (type chords))
Bb7 | Eb7 | Bb7 | Fm7 Bb7 |
Eb7 | Eo7 | Bb7 | Dm7 G7 |
Cm7 | F7 | Bb7 G7 | Cm7 F7 |

(part (type melody) (title Quarter notes) (instrument 32) (stave bass))
bb---4 d--4 f--4 e--4
eb--4 g--4 bb--4 a--4
bb--4 ab--4 g--4 gb--4
f--4 ab--4 bb--4 d-4
eb-4 db-4 bb--4 g--4
e--4 g--4 bb--4 a--4
bb--4 f--4 d--4 eb--4
d--4 f--4 g--4 b--4
c-4 bb--4 g--4 gb--4
f--4 a--4 c-4 a--4
bb--4 ab--4 g--4 b---4
c--4 eb--4 f--4 a---4

(part (type melody) (title Skips and drops) (instrument 32) (stave bass))
bb---4 bb--8 ab--8 g--4 f--4
eb--4 g--4 bb--8 c-8 db-4
bb--4 d-4 f-4 g-8/3 f-8/3 d-8/3
f-4 c-4 bb--4 e--4
eb--4 g--8 bb--8 db-4 eb-4
e-4 db-8/3 bb--8/3 g--8/3 e--4 a--4
bb--4 c-4 d-8 f-8 eb-4
d-4 a--4 g--8 d--8 b---4
c--4 d--4 eb--4 e--4
f--4 f-8/3 c-8/3 a--8/3 f--4 a--4
bb--4 f--4 g--4 db--4
c--4 gb--4 f--8 c--8 a---4
