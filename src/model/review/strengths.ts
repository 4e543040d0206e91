// Chooses the best things in a solo, and says why they are good.
import { barName } from '../describe/describe';
import { lengthInBars, pastBeat } from '../leadsheet/form';
import { sum } from '../sum';
import type { Devices } from './devices';
import { longestBreath, mastersAt, share, type Measured } from './figures';
import { best, howMany, remarkOn, type Remark, type StrengthKind, type WeaknessKind } from './remark';
import { guideDegreeOf, noteCount, runOf, type SoloNote, type NoteRun } from './solo';
import { clearest, exampleOf, motifText, toneOfChord } from './uses';

interface Praise {
  readonly kind: StrengthKind;
  /** About 1 for what the masters usually do, and 0 for what does not earn it. */
  readonly merit: number;
  /** Any of these would contradict it. */
  readonly unless: readonly WeaknessKind[];
  readonly runs: readonly NoteRun[];
  readonly text: () => string;
}

/** A device earns praise when it comes twice, and more of it the more often it comes. */
function meritOf(solo: Measured, runs: readonly NoteRun[], usualInTwelveBars: number): number {
  const inTwelveBars = (12 * runs.length) / lengthInBars(solo.harmony.sheet, solo);
  return runs.length < 2 ? 0 : Math.min(1.6, Math.sqrt(inTwelveBars / usualInTwelveBars));
}

function praiseForDevices(
  solo: Measured,
  { enclosures, resolutions, arpeggios, motifs, licks }: Devices,
): Praise[] {
  const [motif = []] = best(motifs, (runs) => sum(runs.map(noteCount)));
  const [own] = [...licks].filter(([item]) => item.own);
  return [
    {
      kind: 'motifs',
      merit: motif.length === 0 ? 0 : 0.5 + 0.25 * Math.min(5, motif.length),
      unless: ['repetition', 'scales'],
      runs: motif,
      text: () => `${motifText(solo, motif)} That gives the listener something to follow.`,
    },
    {
      kind: 'guide-tones',
      merit: meritOf(solo, resolutions, 0.8),
      unless: ['changes', 'scales'],
      runs: clearest(resolutions),
      text: () =>
        `Thirds and sevenths lead smoothly from chord to chord: ${exampleOf(solo, 'guide-tones', resolutions)}`,
    },
    {
      kind: 'enclosures',
      merit: meritOf(solo, enclosures, 1.5),
      unless: ['changes', 'repetition'],
      runs: clearest(enclosures),
      text: () =>
        `You set up chord tones from both sides, as bebop players do: ${exampleOf(solo, 'enclosures', enclosures)}`,
    },
    {
      kind: 'arpeggios',
      merit: meritOf(solo, arpeggios, 2.5),
      unless: ['changes', 'scales'],
      runs: clearest(arpeggios),
      text: () => `Arpeggios spell the chords out clearly: ${exampleOf(solo, 'arpeggios', arpeggios)}`,
    },
    {
      kind: 'licks',
      merit: own ? 1.7 : 0,
      unless: ['repetition', 'changes'],
      runs: own?.[1] ?? [],
      text: () =>
        `You put what you have practised to work: ${own?.[0].name ? `your "${own[0].name}"` : 'a lick of your own'} has found a place in the solo.`,
    },
  ];
}

function praiseForHarmony(solo: Measured): Praise[] {
  const { figures, arrivals, phrases, notes, harmony } = solo;
  const masters = mastersAt(solo);
  const landed = best(
    arrivals.filter(({ role }) => role === 'chord'),
    (note) => (guideDegreeOf(note) ? 1000 : 0) + note.slots,
  );
  const endings = phrases
    .filter((phrase) => noteCount(phrase) >= 3)
    .flatMap((phrase) => phrase.notes.slice(-1));
  const settled = best(
    endings.filter(({ role }) => role === 'chord'),
    // The same note should not be the example twice.
    (note) => (note === landed[0] ? 0 : note.slots),
  );
  const settling = share(endings, ({ role }) => role === 'chord');
  const inside = share(notes, ({ role }) => role === 'chord' || role === 'color');
  const first = (some: readonly SoloNote[]): string =>
    some
      .slice(0, 1)
      .map((note) => `${toneOfChord(note)}, in ${barName(harmony.sheet, note.slot)}`)
      .join();
  return [
    {
      kind: 'changes',
      merit:
        landed.length >= 3 && figures.landings >= 0.58
          ? (1.2 * figures.landings) / masters.landings.usual
          : 0,
      unless: ['changes', 'scales'],
      runs: landed.map((note) => runOf([note])),
      text: () =>
        `You make the changes: when the chord moves, the line ${figures.landings < 1 ? 'usually' : 'always'} lands on one of its tones, such as ${first(landed)}.`,
    },
    {
      kind: 'endings',
      merit: settled.length >= 2 && settling >= 0.58 ? 1.2 * settling : 0,
      unless: ['changes'],
      runs: settled.map((note) => runOf([note])),
      text: () =>
        `Your phrases sound finished, because ${howMany(settling)} of them end on a chord tone, such as ${first(settled)}.`,
    },
    {
      kind: 'notes',
      merit: inside >= 0.75 ? 0.3 : 0,
      unless: ['changes'],
      runs: best(
        phrases,
        (phrase) => share(phrase.notes, ({ role }) => role === 'chord' || role === 'color'),
        1,
      ),
      text: () => `You choose your notes well: ${howMany(inside)} of them belong to their chords.`,
    },
  ];
}

function praiseForPhrasing(solo: Measured): Praise[] {
  const {
    figures,
    phrases,
    harmony: { sheet },
  } = solo;
  const masters = mastersAt(solo);
  const answered = phrases
    .slice(0, -1)
    .map((phrase, index) => ({ phrase, rest: (phrases[index + 1]?.from ?? 0) - phrase.to }));
  const roomy = best(answered, ({ phrase, rest }) => Math.min(rest, phrase.to - phrase.from)).map(
    ({ phrase }) => phrase,
  );
  const lengthsIn = ({ notes }: NoteRun): number => new Set(notes.map(({ slots }) => slots)).size;
  const offBeat = share(phrases, ({ from }) => pastBeat(sheet, from) !== 0);
  const varied = best(phrases, lengthsIn, 2);
  const breathes =
    roomy.length >= 2 &&
    figures.rests >= 0.7 * masters.rests.usual &&
    figures.longestPhrase <= longestBreath(solo) + 1;
  return [
    {
      kind: 'space',
      merit: breathes ? Math.min(1.1, (0.9 * figures.rests) / masters.rests.usual) : 0,
      unless: ['space', 'unfinished'],
      runs: roomy.slice(0, 2),
      text: () =>
        `The solo breathes. It comes in clear phrases, and the rest after the one that ends in ${barName(sheet, (roomy[0]?.to ?? 1) - 1)} gives the band room to answer.`,
    },
    {
      kind: 'rhythm',
      merit:
        figures.offBeats >= masters.offBeats.low / 2 &&
        figures.commonestLength <= 0.75 &&
        varied.some((phrase) => lengthsIn(phrase) >= 3)
          ? 0.5 + 0.4 * offBeat + (1 - figures.commonestLength) / 3
          : 0,
      unless: ['rhythm', 'repetition'],
      runs: varied,
      text: () =>
        `The rhythm is alive: long and short notes are mixed${offBeat >= 0.42 && phrases.length > 2 ? `, and ${howMany(offBeat)} of the phrases start off the beat` : ', on and off the beat'}.`,
    },
    {
      kind: 'line',
      merit: figures.steps >= masters.steps.low && figures.leaps <= masters.leaps.high ? 0.4 : 0,
      unless: ['leaps'],
      runs: best(phrases, noteCount, 1),
      text: () =>
        figures.scaleRuns > masters.scaleRuns.high
          ? 'You have the scale under your fingers, and the line flows.'
          : 'The line is smooth and easy to sing, with few wide leaps.',
    },
  ];
}

const MOST_STRENGTHS = 3;

/** The best things in a solo, best first. None contradicts one of its weaknesses. */
export function strengthsOf(
  solo: Measured,
  devices: Devices,
  weaknesses: readonly WeaknessKind[],
): Remark<StrengthKind>[] {
  const earned = [
    ...praiseForHarmony(solo),
    ...praiseForDevices(solo, devices),
    ...praiseForPhrasing(solo),
  ].filter(({ merit, unless }) => merit > 0 && !unless.some((kind) => weaknesses.includes(kind)));
  return best(earned, ({ merit }) => merit, MOST_STRENGTHS).map(({ kind, runs, text }) =>
    remarkOn(solo.harmony.sheet, kind, runs, text()),
  );
}
