import { chorusBars, chorusSlots } from '../leadsheet/chorus';
import { barAt, barStart } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { chordAt, firstIndex, type Span } from '../leadsheet/timeline';
import { basicChordsIn, edgeOf, isSameSound, soundOf, type BasicChord } from './basic-chord';
import { bluesIn, type Blues } from './blues';
import type { KeyCentre } from './key-centre';
import { localKeys } from './local-keys';
import { readingOf, type Reading } from './reading';
import { findTuneKey } from './tune-key';

/** So many bars of the intro, the chorus or the coda. They are analysed when first asked for, so a long sheet costs no more. */
export interface Block extends Span {
  /** In order, with those of some bars on either side. */
  readonly readings: readonly Reading[];
  /** The chords that are played after the last of those, at the top of the chorus. */
  readonly following: readonly Reading[];
  readonly blues: readonly Blues[];
}

interface Analysis {
  /** Whose form it holds for. */
  readonly sheet: Leadsheet;
  readonly key: KeyCentre;
  /** By their first bar. */
  readonly blocks: Map<number, Block>;
}

/** Whole choruses of blues, in twelve bars or twenty-four. */
const BLOCK_BARS = 48;
const CONTEXT_BARS = 12;
const TURNAROUND_BARS = 8;

const FORM = ['bars', 'key', 'meter', 'formChanges', 'chorus'] as const;

/** An edit of the melody leaves the chords the same value, and so keeps their analysis. */
const analyses = new WeakMap<Leadsheet['chords'], Analysis>();

function analysisOf(sheet: Leadsheet): Analysis {
  const known = analyses.get(sheet.chords);
  if (known && (known.sheet === sheet || FORM.every((field) => known.sheet[field] === sheet[field])))
    return known;
  const analysis = { sheet, key: findTuneKey(sheet), blocks: new Map<number, Block>() };
  analyses.set(sheet.chords, analysis);
  return analysis;
}

/** The intro, the chorus or the coda, in bars. */
function divisionAt(sheet: Leadsheet, bar: number): Span {
  const chorus = chorusBars(sheet);
  if (bar < chorus.from) return { from: 0, to: chorus.from };
  return bar < chorus.to ? chorus : { from: chorus.to, to: sheet.bars };
}

/** The intro and the chorus lead to the top of the chorus, and its end leads there and to the coda. */
function analyseBlock(sheet: Leadsheet, tune: KeyCentre, division: Span, first: number): Block {
  const slotOf = (bar: number): number =>
    barStart(sheet, Math.max(division.from, Math.min(division.to, bar)));
  const [from, to] = [slotOf(first), slotOf(first + BLOCK_BARS)];
  const heard = { from: slotOf(first - CONTEXT_BARS), to: slotOf(first + BLOCK_BARS + CONTEXT_BARS) };
  const own = basicChordsIn(sheet, heard);
  const chorus = chorusSlots(sheet);
  const edge = (bars: number): BasicChord[] => basicChordsIn(sheet, edgeOf(sheet, chorus, bars));
  const before = heard.from === chorus.from || heard.from === chorus.to ? edge(-TURNAROUND_BARS) : [];
  const after = heard.to === chorus.from || heard.to === chorus.to ? edge(TURNAROUND_BARS) : [];
  if (isSameSound(before.at(-1), own[0])) before.pop();
  if (isSameSound(after[0], own.at(-1))) after.shift();

  const chords = [...before, ...own, ...after];
  const blues = bluesIn(sheet, own, heard);
  const readings = localKeys(sheet, tune, chords, blues).map((key, index) => {
    const start = chords[index]?.from ?? 0;
    return readingOf(
      key,
      chords,
      index,
      blues.some((span) => start >= span.from && start < span.to),
    );
  });
  const end = before.length + own.length;
  return { from, to, readings: readings.slice(before.length, end), following: readings.slice(end), blues };
}

/** The block that holds a slot, or the nearest one. */
export function blockAt(sheet: Leadsheet, slot: number): Block {
  const { key, blocks } = analysisOf(sheet);
  const bar = Math.max(0, Math.min(sheet.bars - 1, barAt(sheet, slot).number));
  const division = divisionAt(sheet, bar);
  const first = bar - ((bar - division.from) % BLOCK_BARS);
  const block = blocks.get(first) ?? analyseBlock(sheet, key, division, first);
  blocks.set(first, block);
  return block;
}

/** The key of the tune as a whole, whose tonic chord an ending should reach. */
export function tuneKeyOf(sheet: Leadsheet): KeyCentre {
  return analysisOf(sheet).key;
}

/** The chorus of blues that holds a slot, if any. */
export function bluesAt(sheet: Leadsheet, slot: number): Blues | undefined {
  return blockAt(sheet, slot).blues.find(({ from, to }) => slot >= from && slot < to);
}

function latestReading(sheet: Leadsheet, slot: number): Reading | undefined {
  const { readings } = blockAt(sheet, slot);
  return readings[Math.max(0, firstIndex(readings, ({ from }) => from > slot) - 1)];
}

/** The local key and the function of the chord at a slot, and where it leads. Nothing under NC or an unknown chord. */
export function readingAt(sheet: Leadsheet, slot: number): Reading | undefined {
  const reading = latestReading(sheet, slot);
  return isSameSound(reading, soundOf(chordAt(sheet.chords, slot)?.symbol ?? '')) ? reading : undefined;
}

/** The key that the music is in at a slot: D♭ major in bar 9 of Blue Bossa. */
export function centreAt(sheet: Leadsheet, slot: number): KeyCentre {
  const near = latestReading(sheet, slot);
  if (near) return near.key;
  const [signature, tune] = [barAt(sheet, slot).key, tuneKeyOf(sheet)];
  return signature === barAt(sheet, chorusSlots(sheet).from).key
    ? tune
    : { tonic: signature, isMinor: false };
}
