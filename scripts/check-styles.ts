// Exports a tune in each style of a folder, and checks the MIDI file against the style: every
// player with patterns plays, in range, and only at the times and on the drums that those patterns can give.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMidi } from 'midi-file';
import { midiFile } from '../src/formats/midi/midi-file';
import { inStyle } from '../src/model/band/style/find-style';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';
import { builtInDefinitions } from '../src/storage/vocabulary';
import { readStyleText } from '../src/model/band/style/read-style';

const BARS = 'F7 | Bb7 | F7 | Cm7 F7 | Bb7 | Bo7 | F7/A | Am7b5 D7b9 | Gm7 | / | C7 | F6 | '.repeat(2);
const TICKS_PER_SLOT = 4;

function notesOf(track) {
  let tick = 0;
  return track
    .map((event) => ({ ...event, slot: (tick += event.deltaTime) / TICKS_PER_SLOT }))
    .filter(({ type }) => type === 'noteOn');
}

/** Where patterns laid end to end from some starts can strike, as written or swung. */
function strikesOf(patterns, starts, end, { compSwing }, isOwn = () => true) {
  const [places, slots] = [new Set(starts), new Set()];
  for (const place of places) {
    for (const { slots: length, strokes, push } of patterns) {
      if (place + length < end) places.add(place + length);
      for (const { from } of strokes.filter(isOwn)) slots.add(place + from).add(place + from - push);
    }
  }
  for (const slot of [...slots]) if (slot % 120 === 60) slots.add(slot - 60 + Math.round(120 * compSwing));
  return slots;
}

function faultsOf(path) {
  const { style, diagnostics } = readStyleText(readFileSync(path, 'utf8'), 'style');
  const errors = diagnostics.filter(({ severity }) => severity !== 'warning');
  if (errors.length > 0) return errors.map(({ line, message }) => `line ${line}: ${message}`);
  if (style.meter) return ['it has a meter, and so is fitted to the bars in ways that this does not follow'];

  const sheet = inStyle(readLeadsheet(`(key -1) ${BARS} NC |`).sheet, style);
  const file = midiFile(sheet, { band: true, vocabulary: builtInDefinitions(), styles: [style] });
  const [piano, bass, drums] = parseMidi(file).tracks.slice(2).map(notesOf);
  const end = 25 * 480;
  const changes = BARS.split('|')
    .slice(0, -1)
    .flatMap((bar, index) => (bar.trim().includes(' ') ? [0, 240] : [0]).map((slot) => 480 * index + slot));
  const isOut = ({ noteNumber }, { low, high }) => noteNumber < low || noteNumber > high;
  const mayLeave = style.bass.some(({ strokes }) => strokes.some(({ direction }) => direction));
  const bassTimes = strikesOf(style.bass, changes, end, style);
  const pianoTimes = new Set([...changes, ...strikesOf(style.chords, changes, end, style)]);
  const drumTimes = new Map(
    [...new Set(drums.map(({ noteNumber }) => noteNumber))].map((key) => [
      key,
      strikesOf(style.drums, [0, 24 * 480], end, style, ({ drum }) => drum === key),
    ]),
  );
  const playsOn = (notes) => notes.some(({ slot }) => slot >= 22 * 480);
  return Object.entries({
    'the piano stops': !playsOn(piano),
    'the bass plays or rests wrongly': playsOn(bass) !== (style.bass.length > 0 && !style.isBlockChords),
    'the drums play or rest wrongly': playsOn(drums) !== (style.drums.length > 0 && !style.isBlockChords),
    'the piano is out of range': piano.some((note) => isOut(note, style.chordRegister)),
    'the bass is out of range':
      bass.filter((note) => isOut(note, style.bassRegister)).length > (mayLeave ? bass.length / 4 : 0),
    'the piano is out of time': piano.some(({ slot }) => !pianoTimes.has(slot)),
    'the bass is out of time': bass.some(({ slot }) => !bassTimes.has(slot)),
    'a drum is out of time': drums.some(({ noteNumber, slot }) => !drumTimes.get(noteNumber).has(slot)),
  }).flatMap(([fault, isFound]) => (isFound ? fault : []));
}

const folder = process.argv[2];
const files = readdirSync(folder).filter((name) => name.endsWith('.sty'));
const failed = files.filter((name) => {
  const faults = faultsOf(join(folder, name));
  for (const fault of faults) console.log(`${name}: ${fault}`);
  return faults.length > 0;
});
console.log(`styles: ${files.length - failed.length} passed, ${failed.length} failed`);
process.exitCode = files.length > 0 && failed.length === 0 ? 0 : 1;
