// Folds the bars that repeat exactly into repeat signs and endings, as a copyist would.
import { chorusBars, partAsPlayed, pickupStart, stretchOf } from '../leadsheet/chorus';
import { changesOf, mapEvents, melodyOf } from '../leadsheet/events';
import { barAt, barOf, barStart, barsTo } from '../leadsheet/form';
import { type Leadsheet, type Part } from '../leadsheet/leadsheet';
import { hasMark } from '../leadsheet/marks';
import { markAt, sectionsAt, startsSection, styleSections } from '../leadsheet/sections';
import {
  chordAt,
  endOf,
  firstFrom,
  noteAt,
  shifted,
  soundingIn,
  startingIn,
  type BarRange,
} from '../leadsheet/timeline';
import { cuesOver } from '../leadsheet/words';
import { phraseStarts } from './phrases';

/** A bar on the page, which repeat signs may have played twice. */
export interface FoldedBar {
  /** The bar of the sheet that it is the first time, counted from 0. */
  readonly number: number;
  /** The bar that it is the second time. */
  readonly again?: number;
  readonly opensRepeat?: boolean;
  readonly closesRepeat?: boolean;
  /** The bracket over it. */
  readonly ending?: { readonly number: 1 | 2; readonly isFirst: boolean; readonly isLast: boolean };
}

/** Two passes of so many bars, which are alike in their first `shared`. The rest of each is its ending. */
interface Repeat {
  readonly from: number;
  readonly length: number;
  readonly shared: number;
}

const PHRASE = 4;
const USUAL_SECTION = 8;
const LONGEST_PASS = 64;
const LONGEST_ENDING = 8;
/** A second ending runs on into what follows, so its bracket need only show where it starts. */
const LONGEST_SECOND_BRACKET = 2;

/** Fields in one order, since two events may be alike and have been built differently. */
function inFieldOrder(_: string, value: unknown): unknown {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** For each bar, a number that it shares with the bars that hold the same music. Events are compared whole. */
function likenesses(sheet: Leadsheet, part: Part): number[] {
  const seen = new Map<string, number>();
  const all = { ...changesOf(sheet), ...melodyOf(part), cues: cuesOver({ ...sheet, parts: [part] }, 0) };
  return styleSections(sheet).map(({ style, styleExtras }, number) => {
    const bar = barOf(sheet, number);
    const { from, to, meter, key, tempo } = bar;
    const events = mapEvents(all, {
      // One slot beyond a bar line stands for a tie.
      notes: (notes) =>
        soundingIn(notes, bar).map((note) => {
          const start = Math.max(note.slot, from - 1);
          return { ...note, slot: start - from, slots: Math.min(endOf(note), to + 1) - start };
        }),
      others: (own) => shifted(startingIn(own, bar), -from),
    });
    const held = chordAt(sheet.chords, from)?.symbol;
    // A chord that is pushed over the bar line is written in this bar.
    const next = firstFrom(sheet.chords, to);
    const pushed = next?.slot === to && hasMark(next, 'push') && [next.symbol, next.marks];
    const music = JSON.stringify([meter, key, tempo, style, styleExtras, held, pushed, events], inFieldOrder);
    if (!seen.has(music)) seen.set(music, number);
    return seen.get(music) ?? number;
  });
}

/** Finds the repeats that a copyist would write in an intro, a chorus or a coda. */
function repeatFinder(sheet: Leadsheet, part: Part): (bars: BarRange) => Repeat[] {
  const { notes } = part;
  const like = likenesses(sheet, part);
  const starts = phraseStarts(sheet);
  const isSame = (a: number, b: number): boolean =>
    like[a] === like[b] &&
    startsSection(sheet, a) === startsSection(sheet, b) &&
    markAt(sheet, a) === markAt(sheet, b);
  // No tie can follow a jump: other programs drop it, and a player overlooks it.
  const isTiedInto = (bar: number): boolean =>
    (noteAt(notes, barStart(sheet, bar))?.slot ?? Infinity) < barStart(sheet, bar);
  const holdsChord = (bar: number): boolean =>
    (chordAt(sheet.chords, barStart(sheet, bar))?.slot ?? Infinity) < barStart(sheet, bar);

  /** The repeat sign is the second pass's double bar. That pass may go without a mark, but not have another. */
  function sharedBars(from: number, length: number): number {
    const mark = markAt(sheet, from + length);
    if (like[from] !== like[from + length] || (mark && mark !== markAt(sheet, from))) return 0;
    let shared = 1;
    while (shared < length && isSame(from + shared, from + length + shared)) shared++;
    return shared;
  }

  function isWhole(from: number, length: number, bars: BarRange): boolean {
    if (starts.has(from + length)) return starts.has(from);
    if (length >= USUAL_SECTION && sectionsAt(sheet, from + length).length > 0) return true;
    for (let bar = from + 1; bar < from + 2 * length; bar++) if (starts.has(bar)) return false;
    if (length === PHRASE) return from === bars.from && from + 2 * length === bars.to;
    if (length % PHRASE === 0) return true;
    // An unusual length must be the tune's own, and not an accident of a vamp.
    return (
      length % 2 === 0 && starts.has(from) && sharedBars(from, 2) < 2 && sharedBars(from, PHRASE) < PHRASE
    );
  }

  function repeatOf(from: number, length: number, bars: BarRange): Repeat | undefined {
    const most = sharedBars(from, length);
    const least = Math.max(PHRASE, Math.ceil(length / 2), length - LONGEST_ENDING);
    if (most < least || isTiedInto(from + length) || !isWhole(from, length, bars)) return undefined;
    if (most === length) return { from, length, shared: length };
    const splits = Array.from({ length: most - least + 1 }, (_, back) => most - back).filter(
      (shared) => !isTiedInto(from + shared),
    );
    // An ending is easier to read if it starts with a chord symbol.
    const shared =
      splits.find((each) => !holdsChord(from + each) && !holdsChord(from + length + each)) ?? splits[0];
    return shared === undefined ? undefined : { from, length, shared };
  }

  return (bars) => {
    const repeats: Repeat[] = [];
    for (let from = bars.from, counted = from; from < bars.to;) {
      if (starts.has(from)) counted = from;
      const longest =
        (from - counted) % USUAL_SECTION === 0 ? Math.min(LONGEST_PASS, (bars.to - from) / 2) : 0;
      let best: Repeat | undefined;
      for (let length = PHRASE; length <= longest; length++) {
        const repeat = repeatOf(from, length, bars);
        if (repeat && repeat.shared > (best?.shared ?? 0)) best = repeat;
      }
      from += best ? 2 * best.length : 1;
      if (!best) continue;
      repeats.push(best);
      counted = from;
    }
    return repeats;
  };
}

function plainBars(from: number, to: number): FoldedBar[] {
  return Array.from({ length: to - from }, (_, index) => ({ number: from + index }));
}

function repeatedBars({ from, length, shared }: Repeat): FoldedBar[] {
  const bracketed = Math.min(length, shared + LONGEST_SECOND_BRACKET);
  const first = plainBars(from, from + length).map(({ number }, index): FoldedBar => ({
    number,
    opensRepeat: index === 0,
    closesRepeat: index === length - 1,
    ...(index < shared
      ? { again: number + length }
      : { ending: { number: 1, isFirst: index === shared, isLast: index === length - 1 } }),
  }));
  const second = plainBars(shared, length).map(({ number: index }): FoldedBar => ({
    number: from + length + index,
    ...(index < bracketed && {
      ending: { number: 2, isFirst: index === shared, isLast: index === bracketed - 1 },
    }),
  }));
  return [...first, ...second];
}

/** The bars that a part plays in its turn, each written out. */
export function writtenOutBars(sheet: Leadsheet, part: number): FoldedBar[] {
  const { from, to } = stretchOf(sheet, part);
  return plainBars(barAt(sheet, from).number, barsTo(sheet, to));
}

/** The same, with the sections and phrases that repeat exactly folded into repeat signs and two endings. */
export function foldedBars(sheet: Leadsheet, part: number): FoldedBar[] {
  const stretch = stretchOf(sheet, part);
  const [first, end] = [barAt(sheet, stretch.from).number, barsTo(sheet, stretch.to)];
  const chorus = chorusBars(sheet);
  const intro = { from: Math.max(first, pickupStart(sheet) > 0 ? 1 : 0), to: chorus.from };
  const repeats = [intro, chorus, { from: chorus.to, to: end }].flatMap(
    repeatFinder(sheet, partAsPlayed(sheet, part)),
  );
  const after = (index: number): number => {
    const repeat = repeats[index];
    return repeat ? repeat.from + 2 * repeat.length : first;
  };
  return [
    ...repeats.flatMap((repeat, index) => [
      ...plainBars(after(index - 1), repeat.from),
      ...repeatedBars(repeat),
    ]),
    ...plainBars(after(repeats.length - 1), end),
  ];
}
