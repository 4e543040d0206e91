// Measures the processor time and memory of listening. LISTENING_SECONDS=3600 makes the take an hour long.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { evenNotes, exportedSound, horn, mixed, RATE, throughRoom, wavOf } from '../__tests__/support/horn';
import { report, scratchFolder } from './measure';
import { measure } from './whole-process';

const CHORUS_SECONDS = 16;
const CHORUSES = Math.ceil(Number(process.env.LISTENING_SECONDS ?? 96) / CHORUS_SECONDS);
const LINE = [58, 62, 65, 69, 67, 65, 62, 64, 67, 70, 67, 64, 60, 57];

const folder = scratchFolder();
const [tune, track] = [join(folder, 'tune.ls'), join(folder, 'track.wav')];
const practice = ['--choruses', `${CHORUSES}`];
writeFileSync(tune, '(tempo 120) (style swing) Gm7 | C7 | FM7 | D7 | Gm7 | C7 | Am7 | D7 |');
spawnSync(process.execPath, ['bin/improvisor.js', 'export', tune, '-o', track, '--count-in', ...practice], {
  env: { ...process.env, IMPROVISOR_HOME: folder },
});

const take = throughRoom(exportedSound(readFileSync(track)), 0.05, 50e-6);
const phrase = horn(evenNotes(LINE, 0, 0.25), 4);
for (let from = 2.05 * RATE; from + phrase.length < take.length; from += phrase.length)
  take.set(
    mixed(take.subarray(Math.round(from), Math.round(from) + phrase.length), phrase),
    Math.round(from),
  );

for (const [name, samples, args] of [
  ['with no instrument named', take.subarray(0, take.length / 2), ['--json']],
  ['over a tune, with the band on speakers', take, ['--over', tune, '--instrument', 'tenor', ...practice]],
]) {
  const seconds = Math.round(samples.length / RATE);
  const { cpuSeconds, megabytes } = measure(
    ['listen', ...args],
    'take.wav',
    wavOf([samples]),
    0,
    120 + 2 * seconds,
  );
  report(`Listening to ${seconds} s ${name}: processor time for each second`, cpuSeconds / seconds, 's', {
    most: 0.3,
  });
  report(`Listening to ${seconds} s ${name}: peak memory`, megabytes, 'MB', { most: 400 });
}
