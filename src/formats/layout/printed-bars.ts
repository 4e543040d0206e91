// Gathers what each printed bar of a part holds: notes or slashes, the band's figures, chords and cues.
import { splitWhere } from '../../model/grouped';
import { pickupStart, stretchOf } from '../../model/leadsheet/chorus';
import { barOf, barsTo } from '../../model/leadsheet/form';
import type { Chord, Cue, Leadsheet, Part } from '../../model/leadsheet/leadsheet';
import { hasMark } from '../../model/leadsheet/marks';
import { endOf, soundingIn, startingIn, type Span } from '../../model/leadsheet/timeline';
import { cuesOver } from '../../model/leadsheet/words';
import { foldedBars, writtenOutBars } from '../../model/score/repeats';
import type { Clef, WrittenNote, WrittenStave } from '../../model/score/score';
import { writeBar } from '../../model/score/write-bar';
import type { ChordStyle } from '../../model/theory/chord-style';
import { staffStep } from '../../model/theory/pitch';
import { bandNotes, beatRests, breakCues, struckChords, type BandNote } from './band-figures';
import { withSigns, type SignedBar } from './bar-signs';
import { letteredAlternate, letteredChord, type ChordLabel } from './chord-label';
import { PRINTED_CHORD_STYLE, type LayoutOptions } from './paper';

/** What stands over one slot of a bar. */
export interface Overhead {
  readonly slot: number;
  readonly chord?: ChordLabel;
  readonly alternates: readonly ChordLabel[];
  readonly cues: readonly string[];
}

export interface PrintedBar extends SignedBar, Span {
  readonly isPickup: boolean;
  /** Whether its chords stand over slashes. Its staves then have a rest for each. */
  readonly isSlashed: boolean;
  readonly staves: readonly WrittenStave[];
  readonly chords: readonly Chord[];
  readonly overheads: readonly Overhead[];
  /** What the band plays: on the stave in place of those rests, or small and above it at `kickStep`. */
  readonly band?: readonly BandNote[];
  readonly kickStep?: number;
}

/** In steps above middle C. */
export const MIDDLE_LINES = { treble: 6, bass: -6 };
/** How many steps the band's figures keep above the middle line, and above the melody. */
const KICK_CLEARANCE = { stave: 7, melody: 5 };

/** A melody may end with this many bars of rest. A longer silence is the rest of a chord chart. */
const LONGEST_ENDING = 4;

/** The bar from which chords go on alone, over slashes; past the end if the melody lasts. */
function firstSlashes(sheet: Leadsheet, { notes }: Part, bars: number): number {
  const last = notes.at(-1);
  const silentFrom = last ? barsTo(sheet, endOf(last)) : Math.sign(pickupStart(sheet));
  return sheet.chords.length > 0 && (!last || bars - silentFrom > LONGEST_ENDING) ? silentFrom : bars;
}

/** The lines and spaces that some notes stand on. */
export function stepsOf(notes: readonly WrittenNote[]): number[] {
  return notes.flatMap(({ note }) => (note ? [staffStep(note.pitch)] : []));
}

/** A syllable stands under the first of its tied notes. */
export function syllableUnder({ note, tiedFrom }: WrittenNote): string | undefined {
  return tiedFrom ? undefined : note?.lyric;
}

function overheadsOf(
  chords: readonly Chord[],
  alternates: readonly Chord[],
  cues: readonly Cue[],
  style: ChordStyle,
): Overhead[] {
  const slots = new Set([...chords, ...alternates, ...cues].map(({ slot }) => slot));
  return [...slots]
    .sort((a, b) => a - b)
    .map((slot) => {
      const isHere = (event: Chord | Cue): boolean => event.slot === slot;
      const chord = chords.find(isHere);
      return {
        slot,
        chord: chord && letteredChord(chord.symbol, style),
        alternates: alternates.filter(isHere).map(({ symbol }) => letteredAlternate(symbol, style)),
        cues: cues.filter(isHere).map(({ text }) => text),
      };
    });
}

/** Figures above the stave stay level from bar to bar, so that they can be tied. */
function withKickSteps(bars: readonly PrintedBar[], isAbove: (bar: PrintedBar) => boolean): PrintedBar[] {
  return splitWhere(bars, (bar, before) => !isAbove(bar) || !isAbove(before)).flatMap((group) => {
    if (!group.every(isAbove)) return group;
    const steps = group.flatMap(({ staves: [top] }) => [
      MIDDLE_LINES[top?.clef ?? 'treble'] + KICK_CLEARANCE.stave,
      ...stepsOf(top?.notes ?? []).map((step) => step + KICK_CLEARANCE.melody),
    ]);
    const kickStep = steps.reduce((highest, step) => Math.max(highest, step));
    return group.map((bar) => ({ ...bar, kickStep }));
  });
}

/** The melody's fermata holds everyone, so the band's own is not stacked on it. */
function withoutFermata({ note, ...written }: BandNote): BandNote {
  return { ...written, note: note && { ...note, marks: note.marks?.filter((mark) => mark !== 'fermata') } };
}

/** A tie of the band cannot follow a jump, nor leave the stave for the space above it. */
function withoutLooseTies(bar: PrintedBar, index: number, bars: readonly PrintedBar[]): PrintedBar {
  const joins = (step: -1 | 1): boolean => {
    const other = bars[index + step];
    return other?.number === bar.number + step && other.kickStep === bar.kickStep;
  };
  const band = bar.band?.map((note) => ({
    ...note,
    tiedFrom: note.tiedFrom && (note.slot > bar.from || joins(-1)),
    tiedTo: note.tiedTo && (endOf(note) < bar.to || joins(1)),
  }));
  return { ...bar, band };
}

/** `played` is the part with just the notes that it plays in its turn. */
export function printedBars(
  sheet: Leadsheet,
  index: number,
  played: Part,
  clefs: readonly Clef[],
  { writtenOut, blank, chordStyle = PRINTED_CHORD_STYLE }: LayoutOptions,
): PrintedBar[] {
  const stretch = stretchOf(sheet, index);
  const slashesFrom = firstSlashes(sheet, played, barsTo(sheet, stretch.to));
  const [struck, allCues] = [struckChords(sheet.chords), cuesOver(sheet, index)];
  const folded = (writtenOut ? writtenOutBars : foldedBars)(sheet, index);
  const bars = withSigns(sheet, index, folded).map((signed, place): PrintedBar => {
    const { number, opensRepeat, ending, opens } = signed;
    const bar = barOf(sheet, number);
    const span = { from: Math.max(bar.from, stretch.from), to: bar.to };
    const isSlashed = number >= slashesFrom;
    const hasFermata = soundingIn(played.notes, span).some((note) => hasMark(note, 'fermata'));
    const band = bandNotes(sheet, number, span.from).map((each) =>
      hasFermata ? withoutFermata(each) : each,
    );
    const [chords, cues] = [startingIn(sheet.chords, span), startingIn(allCues, span)];
    // A pushed chord stands over its eighth, and again where a player arrives by a jump.
    const isJumpedTo = place === 0 || opensRepeat || ending?.isFirst || opens;
    const restated = isJumpedTo ? chords.filter(({ slot }) => slot === span.from) : [];
    return {
      ...signed,
      ...span,
      isPickup: span.from > bar.from,
      isSlashed,
      staves: writeBar(sheet, played, number, clefs, span.from).map((stave) =>
        isSlashed ? { ...stave, notes: beatRests(bar) } : stave,
      ),
      chords,
      overheads: overheadsOf(
        [...startingIn(struck, span), ...restated],
        startingIn(sheet.alternates, span),
        [...breakCues(sheet, number, span, cues), ...cues],
        chordStyle,
      ),
      band: (isSlashed && !blank) || band.some(({ isTime }) => !isTime) ? band : undefined,
    };
  });
  const isAbove = ({ band, isSlashed }: PrintedBar): boolean => band !== undefined && (!isSlashed || !!blank);
  return withKickSteps(bars, isAbove).map(withoutLooseTies);
}
