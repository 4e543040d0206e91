// Names the devices that a solo uses, each with an example in words.
import { barName } from '../describe/describe';
import { asSigns } from '../theory/accidentals';
import { signedName } from '../theory/tone';
import { degreeOf } from '../vocabulary/sonority';
import type { Devices } from './devices';
import { share } from './figures';
import { best, chordInWords, remarkOn, times, type DeviceKind, type Remark } from './remark';
import { guideDegreeOf, runOf, type SoloNote, type NoteRun, type Solo } from './solo';

function spelled({ notes }: NoteRun): string {
  return notes.map(({ pitch }) => signedName(pitch.tone)).join(' ');
}

const DEGREE_WORDS: Readonly<Record<string, string>> = {
  '4th': 'fourth',
  '5th': 'fifth',
  '6th': 'sixth',
  '9th': 'ninth',
};

/** 'E, the third of C7'. */
export function toneOfChord(note: SoloNote): string {
  const degree = note.sonority && degreeOf(note.sonority, note.pitch.midi);
  const name = guideDegreeOf(note) ?? DEGREE_WORDS[degree ?? ''] ?? asSigns(degree ?? '');
  return `${signedName(note.pitch.tone)}, the ${name} of ${chordInWords(note.symbol)}`;
}

/** One use of a device, in words that can follow "In bar 3,". */
const EXAMPLES = {
  enclosures: ({ notes }: NoteRun) =>
    `${spelled(runOf(notes.slice(0, 2))).replace(' ', ' and ')} close in on ${notes.slice(2).map(toneOfChord).join()}`,
  'guide-tones': ({ notes }: NoteRun) => notes.map(toneOfChord).join(', steps to '),
  arpeggios: (run: NoteRun) =>
    `the line ${(run.notes[1]?.move ?? 0) > 0 ? 'climbs' : 'falls'} through ${spelled(run)} over ${chordInWords(run.notes[1]?.symbol)}`,
};

/** The uses of a device that show it best: those with many tones of one chord and few others, which end on a third or seventh. */
export function clearest(runs: readonly NoteRun[]): NoteRun[] {
  return best(runs, ({ notes }) => {
    const own = notes.filter(({ role, symbol }) => role === 'chord' && symbol === notes[1]?.symbol).length;
    return (
      2 * own - notes.length + (3 * share(notes.slice(-1), (note) => guideDegreeOf(note) !== undefined)) / 2
    );
  });
}

export function exampleOf({ harmony }: Solo, kind: keyof typeof EXAMPLES, runs: readonly NoteRun[]): string {
  const [run = runOf([])] = clearest(runs);
  return `in ${barName(harmony.sheet, run.from)}, ${EXAMPLES[kind](run)}.`;
}

export function motifText(solo: Solo, [first = runOf([]), ...returns]: readonly NoteRun[]): string {
  const figure =
    first.from === solo.notes[0]?.slot
      ? 'The opening figure'
      : `The figure in ${barName(solo.harmony.sheet, first.from)}`;
  const isMoved = returns.some((run) => !spelled(run).startsWith(spelled(first)));
  const isFitted = returns.every(({ notes }) => notes.every(({ role }) => role && role !== 'outside'));
  const isElsewhere = returns.some(({ notes }) => notes[0]?.symbol !== first.notes[0]?.symbol);
  const change = isFitted && isElsewhere ? ', moved to fit the chords' : ', on other notes';
  return `${figure} (${spelled(first)}) comes back${returns.length > 1 ? ` ${times(returns.length)}` : ''}${isMoved ? change : ''}.`;
}

/** Every use of every device. Each motif and each lick has a remark of its own. */
export function usesOf(
  solo: Solo,
  { enclosures, resolutions, arpeggios, motifs, licks }: Devices,
): Remark<DeviceKind>[] {
  const { sheet } = solo.harmony;
  const counted = (
    kind: keyof typeof EXAMPLES,
    name: string,
    runs: readonly NoteRun[],
  ): Remark<DeviceKind>[] =>
    runs.length === 0
      ? []
      : [
          remarkOn(
            sheet,
            kind,
            runs,
            `${runs.length > 1 ? `${runs.length} ${name}s. For example,` : `One ${name}:`} ${exampleOf(solo, kind, runs)}`,
          ),
        ];
  return [
    ...counted('enclosures', 'enclosure', enclosures),
    ...counted('guide-tones', 'guide-tone resolution', resolutions),
    ...counted('arpeggios', 'arpeggio', arpeggios),
    ...motifs.map((motif) => remarkOn(sheet, 'motifs', motif, motifText(solo, motif))),
    ...[...licks].map(([{ kind, name, own }, runs]) => {
      const [first = runOf([])] = runs;
      const chord = first.notes[0]?.sonority
        ? `, ${runs.length > 1 ? 'first ' : ''}over ${chordInWords(first.notes[0].symbol)}`
        : '';
      const lick = `${own ? 'Your' : 'The'} ${kind} ${name === '' ? spelled(first) : `"${name}"`}`;
      return remarkOn(sheet, 'licks', runs, `${lick} is played ${times(runs.length)}${chord}.`);
    }),
  ];
}
