// Whole processes: how fast a bad file of another program is refused, and how reading a good one grows with its size.
import { harmony, note, score, sequence, track } from '../__tests__/support/scores';
import { HOSTILE } from './hostile-scores';
import { report } from './measure';
import { measure, reportRefusals } from './whole-process';

for (const [format, files] of Object.entries(HOSTILE))
  reportRefusals(`${format} files`, Object.entries(files()));

const played = (bars, each, slots, pitches) =>
  Array.from({ length: (bars * 480) / each }, (_, index) =>
    pitches.map((midi) => [index * each + (index % 7), slots, midi + (index % 5)]),
  ).flat();
const TUNES = {
  'song.musicxml': (bars) => score(Array(bars).fill(harmony('C', 'dominant') + note('E4', 1).repeat(8))),
  'song.abc': (bars) => `X:1\nM:4/4\nK:C\n${'"C7"CDEF GABc|\n'.repeat(bars)}`,
  'song.mid': (bars) =>
    sequence(track('', 0, played(bars, 60, 50, [72])), track('', 1, played(bars, 240, 200, [36, 52, 58]))),
};
for (const [file, make] of Object.entries(TUNES)) {
  const [once, ten] = [300, 3000].map((bars) => measure(make(bars), ['check'], file));
  report(`${file}: 300 bars`, once.seconds, 's', { most: 1 });
  report(`${file}: time, 3,000 bars ÷ 300`, ten.seconds / once.seconds, '×', { most: 12 });
}
