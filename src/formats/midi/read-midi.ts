// Makes a leadsheet of a MIDI file.
import type { Keystroke } from './quantise';
import { meterSlots } from '../../model/leadsheet/form';
import { EMPTY_PART, EMPTY_SHEET, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { shifted, type Span } from '../../model/leadsheet/timeline';
import { Refusal } from '../../model/refusal';
import { EIGHTH } from '../../model/theory/duration';
import { keyTones, type Key } from '../../model/theory/key';
import { COMMON_TIME, isSameMeter } from '../../model/theory/meter';
import { chroma } from '../../model/theory/tone';
import { buildSheet } from '../reading/build-sheet';
import {
  chosenTrack,
  leftOut,
  trackLabel,
  type Reader,
  type ReadOptions,
  type TuneReading,
} from '../reading/reader';
import { plainStyle } from '../reading/sections';
import { delayed, downbeatOffset, moved } from './downbeat';
import { guessChords } from './guess-chords';
import { likeliestMelody, tuneIn } from './melody-track';
import { isSwung, readMelody, readOurMelody } from './read-melody';
import { isOurExport, readSequence, allStrokes, type Sequence } from './sequence';
import { barsOf } from './sequence-bars';

/** A note this far ahead of a bar line is meant for it, and one that rings this far past it adds no bar. */
const EARLY = 14;
const OVERHANG = EIGHTH;
/** What the MIDI standard plays where a file gives no tempo. */
const DEFAULT_TEMPO = 120;
const FEWEST_SYLLABLES = 8;

/** The signature that needs the fewest accidentals. It is used where the file has none, or has C major against its notes. */
function guessKey({ events }: Sequence, strokes: readonly Keystroke[]): Key | undefined {
  const stated = events.flatMap((event) => (event.type === 'key' ? event.key : []));
  if (stated.some((key) => key !== 0)) return undefined;
  const counts = Array.from({ length: 12 }, () => 0);
  for (const { midi } of strokes) counts[midi % 12] = (counts[midi % 12] ?? 0) + 1;
  const notesIn = (key: Key): number =>
    keyTones(key).reduce((sum, tone) => sum + (counts[chroma(tone)] ?? 0), 0);
  const [[key, notes] = [0, 0]] = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, -6]
    .map((each) => [each, notesIn(each)] as const)
    .sort((a, b) => b[1] - a[1]);
  return stated.length === 0 || notes > 1.1 * notesIn(0) ? key : undefined;
}

/** Our own files are as long as their sheet. Others often begin with a count-in, and end in silence. */
function spanOf(sequence: Sequence, strokes: readonly Keystroke[]): Span {
  if (isOurExport(sequence)) return { from: 0, to: sequence.end };
  const marks = [...sequence.chords.keys()];
  if (strokes.length === 0 && marks.length === 0)
    throw new Refusal('there are no notes in it, unless for drums');
  const first = strokes.reduce((least, { from }) => Math.min(least, from), marks[0]?.slot ?? Infinity);
  const last = (marks.at(-1)?.slot ?? 0) + EARLY + 1;
  return {
    from: first + EARLY,
    to: strokes.reduce((most, { from, to }) => Math.max(most, from + EARLY + 1, to - OVERHANG), last),
  };
}

function titleOf({ title, events }: Sequence): string {
  // A karaoke file has its title in a text that starts with @T.
  const [sung] = events.flatMap((event) =>
    event.type === 'text' && event.text.startsWith('@T') ? event.text.slice(2) : [],
  );
  return sung ?? (/^(untitled|track ?\d*|conductor.*|tempo.*|control track)$/i.test(title) ? '' : title);
}

/** A karaoke file has its words as texts, and need not say that it is one. */
function hasLyrics({ events, chords }: Sequence): boolean {
  const words = events.filter(
    (event) => 'text' in event && (chords.has(event) ? /\]./.test(event.text) : event.text !== ''),
  );
  const texts = words.filter(({ type, slot }) => type === 'text' && slot > 0);
  return words.some(({ type }) => type === 'lyrics') || texts.length >= FEWEST_SYLLABLES;
}

function readTune(sequence: Sequence, options: ReadOptions): TuneReading {
  const { tracks } = sequence;
  const isOurs = isOurExport(sequence);
  const strokes = allStrokes(sequence);
  const span = spanOf(sequence, strokes);
  const key = isOurs ? undefined : guessKey(sequence, strokes);
  const { bars, start } = barsOf(sequence, span, key);
  const chosen = options.track === undefined ? likeliestMelody(sequence) : chosenTrack(tracks, options.track);
  const tune = chosen ? tuneIn(chosen) : [];
  const inTune = new Set(tune);
  const backing = strokes.filter((stroke) => !inTune.has(stroke));
  const guesses = [
    chosen ? `the melody is track ${trackLabel(tracks, chosen)} of ${tracks.length}` : 'found no melody',
  ];
  const fill = (barred: Leadsheet, slot: number): Leadsheet => {
    const [line = [], band = [], all = []] = [tune, backing, strokes].map((each) =>
      moved(each, slot - start),
    );
    const isEven = !isOurs && !isSwung(barred, all);
    const isGuessed = barred.chords.length === 0 && backing.length > tune.length / 4;
    const chords = isGuessed ? guessChords(barred, band, line) : barred.chords;
    const sheet = { ...barred, chords, ...(!isOurs && { style: plainStyle(barred.meter, isEven) }) };
    if (isGuessed) guesses.push('the chords are guessed from the other notes');
    if (key !== undefined) guesses.push('the key is guessed');

    const instrument = (isOurs ? chosen?.program : undefined) ?? EMPTY_PART.instrument;
    const read = isOurs
      ? readOurMelody(sheet, line, shifted(sequence.events, slot - start))
      : { sheet, notes: readMelody(sheet, line) };
    return { ...read.sheet, parts: [{ ...EMPTY_PART, instrument, notes: read.notes }] };
  };
  const { sheet, remarks } = buildSheet(
    { ...EMPTY_SHEET, title: titleOf(sequence), tempo: DEFAULT_TEMPO },
    bars,
    fill,
  );
  const lost = [
    ...(chosen?.leftOut ?? []),
    ...(chosen && tune.length < chosen.strokes.length ? ["the lower notes of the melody's track"] : []),
    ...(hasLyrics(sequence) ? ['lyrics'] : []),
  ];
  return { sheet, remarks: [...guesses, ...leftOut(lost), ...remarks] };
}

/** Moves music that lies off the file's bar lines onto them. Our own files, and any that change meter, are not moved. */
function readInTime(sequence: Sequence, options: ReadOptions): TuneReading {
  const [meter = COMMON_TIME, ...later] = sequence.events.flatMap((event) =>
    event.type === 'meter' ? event.meter : [],
  );
  const isLeft = isOurExport(sequence) || later.some((each) => !isSameMeter(each, meter));
  const offset = isLeft ? 0 : downbeatOffset(allStrokes(sequence), meter);
  if (offset === 0) return readTune(sequence, options);
  const { sheet, remarks = [] } = readTune(
    offset ? delayed(sequence, meterSlots(meter) - offset) : sequence,
    options,
  );
  const remark = offset
    ? 'the bar lines are guessed'
    : 'it was not played to a click, so its bars and rhythms are unreliable';
  return { sheet, remarks: [...remarks, remark] };
}

/** A Standard MIDI File of type 0 or 1. */
export const readMidi: Reader = (bytes, options) => {
  const sequence = readSequence(bytes);
  return [{ title: titleOf(sequence), read: () => readInTime(sequence, options) }];
};
