// Writes a take into its leadsheet: as new choruses, or over the notes that were there.
import type { StyleOf } from '../band/style/style';
import { groupedBy, splitWhere } from '../grouped';
import { spellAt } from '../harmony/analysis';
import { barAt } from '../leadsheet/form';
import { keepingOctaves, writtenShift } from '../leadsheet/instrument';
import {
  EMPTY_PART,
  FULL_VOLUME,
  partOf,
  type Leadsheet,
  type Note,
  type Part,
  type Playing,
} from '../leadsheet/leadsheet';
import { replaceNotes } from '../leadsheet/melody';
import { changePart, insertPart } from '../leadsheet/parts';
import type { Span } from '../leadsheet/timeline';
import { isConcert, type Instrument } from '../theory/instruments';
import { isWithin, MIDI_RANGE, octavesToward } from '../theory/range';
import { figuresOf } from './figures';
import { quantiseTake, type Quantised } from './quantise';
import type { Take, TimedPass } from './take';
import { lineUnder } from './tune-fit';

export interface Writing {
  /** What the player plays and reads for. */
  readonly instrument: Instrument;
  readonly styleOf: StyleOf;
}

export interface WrittenTake {
  /** At concert pitch. */
  readonly sheet: Leadsheet;
  /** The parts that were written. None if nothing was played. */
  readonly parts: readonly number[];
}

export interface NewChoruses extends WrittenTake {
  /** The part that each of the take's passes became, if it became one. */
  readonly partOfPass: readonly (number | undefined)[];
}

/** One time through: a pass, with those that go on from it, as a coda does. */
interface Chorus {
  readonly passes: readonly TimedPass[];
  readonly played: readonly Quantised[];
}

/** The most notes that only finish the last phrase, after the band has gone round again. */
const LONGEST_TAIL = 3;

function chorusesOf(passes: readonly TimedPass[], played: readonly Quantised[]): Chorus[] {
  const groups = splitWhere(
    passes,
    (pass, last) => pass.from < last.to || pass.part !== last.part || pass.shift !== last.shift,
  );
  const byPass = groupedBy(played, ({ beat }) => [beat.pass]);
  return groups
    .map((own) => ({ passes: own, played: own.flatMap((pass) => byPass.get(pass) ?? []) }))
    .filter((chorus) => chorus.played.length > 0);
}

function withoutTail(sheet: Leadsheet, choruses: readonly Chorus[]): readonly Chorus[] {
  const [before, last] = [choruses.at(-2), choruses.at(-1)];
  if (!before || !last) return choruses;
  const firstBar = barAt(sheet, last.passes[0]?.from ?? 0);
  const isFew = last.played.length <= Math.min(LONGEST_TAIL, before.played.length / 2);
  return isFew && last.played.every(({ slot }) => slot < firstBar.to) ? choruses.slice(0, -1) : choruses;
}

/** The semitones from what sounded to what is stored, so that a tenor player reads the octave that they fingered. */
function storedShift(sheet: Leadsheet, { source }: Take, instrument: Instrument): number {
  if (source === 'keyboard' || isConcert(instrument)) return -sheet.playbackTransposition.melody;
  return instrument.soundsBelow - writtenShift(sheet, instrument);
}

function notesOf(sheet: Leadsheet, played: readonly Quantised[], shift: number): Note[] {
  return played.flatMap(({ note, beat, slot, slots }) => {
    const midi = Math.round(note.midi) + shift - beat.pass.shift;
    if (!isWithin(MIDI_RANGE, midi)) return [];
    return {
      slot,
      slots,
      pitch: spellAt(sheet, slot, midi),
      ...(note.velocity !== undefined && note.velocity < FULL_VOLUME && { volume: note.velocity }),
      ...(note.isUnsure && { isUnsure: true as const }),
    };
  });
}

/** The bars after the player stopped are not held against them. */
function spansOf(sheet: Leadsheet, { passes, played }: Chorus, isLast: boolean): Span[] {
  const end = isLast ? barAt(sheet, played.at(-1)?.slot ?? 0).to : Infinity;
  return passes.filter(({ from }) => from < end).map(({ from, to }) => ({ from, to: Math.min(to, end) }));
}

function partFor(
  sheet: Leadsheet,
  take: Take,
  instrument: Instrument,
  chorus: Chorus,
  place: Pick<Playing, 'turn' | 'spans'>,
): Part {
  const { part: under = 0, shift = 0 } = chorus.passes[0] ?? {};
  const [like, stored] = [partOf(sheet, under), storedShift(sheet, take, instrument)];
  const playing: Playing = {
    source: take.source,
    isDelayKnown: take.isDelayKnown,
    ...place,
    over: lineUnder(sheet, under),
    shift,
    octave: octavesToward(stored + sheet.playbackTransposition.melody, 0),
    ...figuresOf(chorus.played, take.isDelayKnown),
  };
  const notes = notesOf(sheet, chorus.played, stored);
  const part = { ...EMPTY_PART, instrument: like.instrument, stave: like.stave, notes, playing };
  if (take.source === 'keyboard') return part;
  const sounding = { ...part, instrument: instrument.programs[0] ?? like.instrument };
  return keepingOctaves(sounding, instrument, writtenShift(sheet, instrument), 0);
}

/** Each time through becomes a new chorus. A chord chart's one empty part is filled first. */
export function writeTake(sheet: Leadsheet, take: Take, { instrument, styleOf }: Writing): NewChoruses {
  const choruses = withoutTail(sheet, chorusesOf(take.passes, quantiseTake(styleOf, sheet, take)));
  const isChart = sheet.parts.length === 1 && partOf(sheet, 0).notes.length === 0;
  const first = isChart ? 0 : sheet.parts.length;
  const written = choruses.reduce((result, chorus, index) => {
    const spans = spansOf(sheet, chorus, index === choruses.length - 1);
    const part = partFor(sheet, take, instrument, chorus, { turn: index + 1, spans });
    if (first + index > 0) return insertPart(result, first + index, part);
    const { title, composer, cues, extras } = partOf(sheet, 0);
    return changePart(result, 0, { ...part, title, composer, cues, extras });
  }, sheet);
  const parts = choruses.map((_, index) => first + index);
  const partOfPass = take.passes.map(
    (pass) => parts[choruses.findIndex(({ passes }) => passes.includes(pass))],
  );
  return { sheet: written, parts, partOfPass };
}

/** Replaces the notes of each pass in which something was played, in the part that the band was playing. */
export function writeOver(sheet: Leadsheet, take: Take, { instrument, styleOf }: Writing): WrittenTake {
  const byPass = [...groupedBy(quantiseTake(styleOf, sheet, take), ({ beat }) => [beat.pass])];
  const shift = storedShift(sheet, take, instrument);
  return {
    sheet: byPass.reduce(
      (result, [pass, played]) => replaceNotes(result, pass.part, pass, notesOf(sheet, played, shift)),
      sheet,
    ),
    parts: [...new Set(byPass.map(([{ part }]) => part))],
  };
}
