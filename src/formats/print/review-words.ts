// Puts a review on the page: a bracket under the bars of each remark, and its sentences after the music.
import type { Cue, Leadsheet } from '../../model/leadsheet/leadsheet';
import { capitalised } from '../../model/plain-text';
import { barList, isOfWholeTake, type Remark } from '../../model/review/remark';
import type { Review } from '../../model/review/review';
import { noticesOf, SECTION_TITLES, sectionsOf, type SectionName } from '../../model/review/sections';
import type { Paper } from '../../storage/settings';
import { GREY, MARGIN, PAPER_SIZES, ROLE_COLORS, RULE_THICKNESS } from '../layout/paper';
import type { Drawing } from './drawing';
import { aligned, letter, movedRuns, rule, widthOf, wrapped, type Run } from './lettering';
import type { System } from './systems';

const COLORS: Partial<Record<SectionName, string>> = { strengths: ROLE_COLORS.color, workOn: '#B84A00' };
const BRACKET = { size: 9, rowHeight: 12, hook: 5, inset: 3 };
const TEXT = { heading: 13, size: 10.5, lineHeight: 13, between: 3, indent: 84 };
/** Praise for a whole chorus is marked where it starts, and not under every line. */
const MOST_BARS_PRAISED = 4;
const MOST_BARS_LISTED = 12;
/** So many remarks always fit on a page. */
const MOST_IN_A_BLOCK = 6;

/** The word by which a bracket and its sentence find each other. */
function topicOf({ kind }: Remark): string {
  return kind === 'written' ? 'written line' : kind.replace('-', ' ');
}

interface Bracket {
  readonly label: string;
  readonly color?: string;
  /** Counted from 1. */
  readonly bars: readonly number[];
}

function bracketsOf({ strengths, workOn, playing }: Review): Bracket[] {
  const openings = (bars: readonly number[]): number[] =>
    bars.filter((bar, index) => bars[index - MOST_BARS_PRAISED] !== bar - MOST_BARS_PRAISED);
  return [
    ...workOn.map((each) => ({ label: `work on: ${topicOf(each)}`, color: COLORS.workOn, bars: each.bars })),
    ...playing
      .filter(({ kind }) => kind === 'unsure')
      .map(({ bars }) => ({ label: 'unsure ?', color: GREY, bars })),
    ...strengths
      .filter(({ kind }) => kind !== 'accuracy' && kind !== 'keys')
      .map((each) => ({
        label: `good: ${topicOf(each)}`,
        color: COLORS.strengths,
        bars: openings(each.bars),
      })),
  ];
}

interface Extent {
  readonly left: number;
  readonly right: number;
}

/** From bar line to bar line, for each run of a line's bars that are among some. */
function extentsOn({ bars, drawing, scale, width }: System, numbers: readonly number[]): Extent[] {
  const edge = (place: number): number => Math.min(width, (drawing.bars[place] ?? Infinity) * scale);
  const isMarked = bars.map(({ number }) => numbers.includes(number + 1));
  return isMarked.flatMap((is, place) => {
    if (!is || isMarked[place - 1]) return [];
    const end = isMarked.indexOf(false, place);
    return [{ left: edge(place) + BRACKET.inset, right: edge(end < 0 ? bars.length : end) - BRACKET.inset }];
  });
}

/** On the base line 0. A label that is too long for its bars stands under them without the bracket's line. */
function bracketRuns(
  { label, color }: Bracket,
  { left, right }: Extent,
  end: number,
): Extent & { runs: Run[] } {
  const { size, hook, inset } = BRACKET;
  const text = letter(label, left + 2 * inset, 0, size, color);
  const [after, level] = [text.x + widthOf(text) + inset, -0.3 * size];
  const hookAt = (x: number): Run => ({ ...rule(x, level - hook, 0, hook + RULE_THICKNESS), color });
  const line = (from: number, to: number): Run => ({ ...rule(from, level, to - from), color });
  if (after < right)
    return {
      left,
      right,
      runs: [hookAt(left), line(left, left + inset), text, line(after, right), hookAt(right)],
    };
  const x = Math.min(left, end - widthOf(text));
  return { left: x, right: x + widthOf(text), runs: [{ ...text, x }] };
}

/** Each bracket goes in the first row under the line that has room for it. */
function withBrackets(system: System, brackets: readonly Bracket[], end: number): System {
  const rows: Extent[][] = [];
  const runs = brackets.flatMap((bracket) =>
    extentsOn(system, bracket.bars).flatMap((extent) => {
      const own = bracketRuns(bracket, extent, end);
      const isClear = ({ left, right }: Extent): boolean =>
        right + BRACKET.inset < own.left || own.right + BRACKET.inset < left;
      const free = rows.findIndex((others) => others.every(isClear));
      const row = free < 0 ? rows.length : free;
      (rows[row] ??= []).push(own);
      return movedRuns(own.runs, 0, system.below + (row + 1) * BRACKET.rowHeight);
    }),
  );
  const depth = rows.length > 0 ? rows.length * BRACKET.rowHeight + BRACKET.inset : 0;
  return { ...system, runs: [...system.runs, ...runs], below: system.below + depth };
}

const NO_MUSIC: Drawing = {
  shapes: '',
  glyphs: new Map(),
  staffTop: 0,
  height: 0,
  bars: [],
  chords: [],
  syllables: [],
};

interface Paragraph {
  readonly lead?: string;
  readonly text: string;
  readonly color?: string;
}

/** Text that is put on the pages as a line of music is. */
function textBlock(heading: Run | undefined, paragraphs: readonly Paragraph[], width: number): System {
  const runs = heading ? [heading] : [];
  let y = heading ? heading.y + TEXT.between : 0;
  for (const { lead, text, color } of paragraphs) {
    const x = lead === undefined ? 0 : TEXT.indent;
    const lineAt = (words: string, left: number, room: number, own?: string): Run =>
      aligned(letter(words, left, y + TEXT.lineHeight, TEXT.size, own), 0, room);
    if (lead) runs.push(lineAt(lead, 0, x - TEXT.size / 2, color ?? GREY));
    for (const words of wrapped(text, TEXT.size, width - x)) {
      runs.push(lineAt(words, x, width - x));
      y += TEXT.lineHeight;
    }
    y += TEXT.between;
  }
  return { bars: [], drawing: NO_MUSIC, scale: 1, width, runs, above: 0, below: y };
}

function paragraphOf(section: SectionName, remark: Remark, index: number): Paragraph {
  const bars = capitalised(barList(remark.bars, MOST_BARS_LISTED));
  if (section === 'teacher' || section === 'differences') return { lead: bars, text: remark.text };
  const topic = capitalised(topicOf(remark));
  return {
    lead: section === 'workOn' ? `${index + 1}. ${topic}` : topic,
    text: isOfWholeTake(remark) ? remark.text : `${remark.text} (${bars})`,
    color: COLORS[section],
  };
}

/** A part's lines with their brackets, and then what the review and the teacher say. */
export function reviewedSystems(
  systems: readonly System[],
  review: Review,
  { sheet, cues, paper }: { sheet: Leadsheet; cues: readonly Cue[]; paper: Paper },
): System[] {
  const width = PAPER_SIZES[paper].width - 2 * MARGIN;
  const [brackets, notices] = [bracketsOf(review), noticesOf(review).map((text) => ({ text }))];
  const blocks = sectionsOf(review, sheet, cues).flatMap(({ name, remarks }) => {
    const heading = letter(SECTION_TITLES[name], 0, TEXT.heading, TEXT.heading, COLORS[name]);
    const paragraphs = remarks.map((remark, index) => paragraphOf(name, remark, index));
    return paragraphs.flatMap((_, index) =>
      index % MOST_IN_A_BLOCK === 0
        ? [
            textBlock(
              index === 0 ? heading : undefined,
              paragraphs.slice(index, index + MOST_IN_A_BLOCK),
              width,
            ),
          ]
        : [],
    );
  });
  return [
    ...systems.map((system) => withBrackets(system, brackets, width)),
    ...(notices.length > 0 ? [textBlock(undefined, notices, width)] : []),
    ...blocks,
  ];
}
