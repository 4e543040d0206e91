import { barOf } from '../../model/leadsheet/form';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { chordLabel } from '../layout/chord-label';
import { chorusOf, type Chorus } from '../layout/chorus';
import { CHORD_SIZE, GREY, lineWidth, STAFF_SPACE, styleMarks, type PrintOptions } from '../layout/paper';
import { measuresOf, signatureXml } from '../musicxml/bar-xml';
import { element, leaf } from '../musicxml/xml';
import { readDrawing, type Drawing } from './drawing';
import { engrave, UNITS_PER_SPACE } from './engraver';
import { aligned, inRow, letter, rightEdge, type Run } from './lettering';

/** A line of music with all its lettering, in points from the left end of its stave's top line. */
export interface System {
  readonly drawing: Drawing;
  /** Points to each of the drawing's units. */
  readonly scale: number;
  readonly runs: readonly Run[];
  /** How far it reaches above and below that line. */
  readonly above: number;
  readonly below: number;
}

const ROOT_SIZE = CHORD_SIZE * STAFF_SPACE;
const ROW_HEIGHT = 1.15;
const WORDS_SIZE = 11.5;
const NUMBER_SIZE = 7.5;
/** Clear space after a chord symbol, as a share of its size. */
const CHORD_GAP = 0.3;

/** A polychord's chords stand above one another, with a rule between. */
function chordRuns(symbol: string, x: number, y: number, size: number): Run[] {
  const rows = chordLabel(symbol).map((row, index, { length }) => {
    const base = y - (length - 1 - index) * ROW_HEIGHT * size;
    return {
      base,
      runs: inRow(row.map((run) => letter(run.text, x, base - run.rise * size, run.size * size))),
    };
  });
  const right = rightEdge(rows.flatMap(({ runs }) => runs));
  return rows.flatMap(({ base, runs }, index) => {
    const indent = (right - rightEdge(runs)) / 2;
    const centred = runs.filter(({ text }) => text !== '').map((run) => ({ ...run, x: run.x + indent }));
    const rule = { ...letter('', x, base + 0.17 * size, size), rule: right - x };
    return index < rows.length - 1 ? [...centred, rule] : centred;
  });
}

/**
 * Verovio sets text in Times, whose flats and sharps would not reach a PDF. So it gets each symbol's number,
 * padded to the width of our lettering, makes room for that, and tells us where. A digit is two full stops wide,
 * and so is the root that it insists on.
 */
function standIn(symbol: string, number: number): string {
  const stops = Math.ceil(4 * (rightEdge(chordRuns(symbol, 0, 0, 1)) + CHORD_GAP));
  const digits = String(number);
  const text = digits + '.'.repeat(Math.max(0, stops - 2 * (1 + digits.length)));
  return element('root', {}, leaf('root-step', 'F')) + leaf('kind', 'other', { text });
}

function chorusXml(
  sheet: Leadsheet,
  chorus: Chorus,
  symbols: readonly string[],
  options: PrintOptions,
  isLast: boolean,
): string {
  const standIns = new Map(symbols.map((symbol, number) => [symbol, standIn(symbol, number)]));
  const style = { ...options, harmony: (symbol: string) => standIns.get(symbol) ?? '' };
  const signature = element('attributes', {}, signatureXml(barOf(sheet, 0), chorus));
  const measures = measuresOf(sheet, chorus, style, isLast, (bar) => (bar === 0 ? [signature] : []));
  return element(
    'score-partwise',
    { version: '4.0' },
    element('part-list', {}, element('score-part', { id: 'P1' }, element('part-name'))),
    element(
      'part',
      { id: 'P1' },
      measures.map((content) => element('measure', { number: '' }, ...content)).join(''),
    ),
  );
}

function heightOf(runs: readonly Run[]): number {
  return Math.max(0, ...runs.map(({ y, size }) => 0.85 * size - y));
}

/** A row of words above a line, from the bars that have some. Each shrinks rather than run into the next. */
function wordRuns(marks: readonly { x: number; texts: readonly string[] }[], y: number, end: number): Run[] {
  return marks.flatMap(({ x, texts }, index) => {
    const row = (size: number): Run[] =>
      inRow(texts.flatMap((text) => [letter(text, x, y, size), letter('   ', x, y, size)]));
    const room = (marks[index + 1]?.x ?? end) - x;
    return row(WORDS_SIZE * Math.min(1, room / (rightEdge(row(WORDS_SIZE)) - x)));
  });
}

/** One part, engraved and lettered. */
export async function systemsOf(
  sheet: Leadsheet,
  index: number,
  options: PrintOptions,
  onProgress: (share: number) => void,
): Promise<System[]> {
  const chorus = chorusOf(sheet, index, options.paper);
  const symbols = [...new Set(sheet.chords.map(({ symbol }) => symbol))];
  const xml = chorusXml(sheet, chorus, symbols, options, index === sheet.parts.length - 1);
  const lines = await engrave(xml, chorus.width, onProgress);

  const shrink = lineWidth(options.paper) / chorus.width;
  const scale = (shrink * STAFF_SPACE) / UNITS_PER_SPACE;
  const styles = styleMarks(sheet);
  // The page's heading has the opening style. It is named again only where it returns.
  if (index === 0 || styles.size === 1) styles.delete(0);
  const wordsAt = (bar: number): string[] =>
    [bar === 0 ? chorus.name : '', styles.get(bar) ?? ''].filter((text) => text !== '');

  return lines.map((svg, line) => {
    const first = chorus.lines[line] ?? 0;
    const drawing = readDrawing(svg, chorus.slashesFrom - first);
    const chords = drawing.texts.flatMap(({ x, y, number }) =>
      chordRuns(symbols[number] ?? '', x * scale, (y - drawing.staffTop) * scale, ROOT_SIZE * shrink),
    );
    const top = Math.max(drawing.staffTop * scale, heightOf(chords));
    const marks = drawing.bars
      .map((x, bar) => ({ x: x * scale, texts: wordsAt(first + bar) }))
      .filter(({ texts }) => texts.length > 0);
    const words = wordRuns(marks, -top - 4, lineWidth(options.paper) * STAFF_SPACE);
    const number = first > 0 ? [aligned(letter(String(first + 1), -9, -1, NUMBER_SIZE, GREY), 1)] : [];
    return {
      drawing,
      scale,
      runs: [...words, ...number, ...chords],
      above: Math.max(top, heightOf(words)),
      below: (drawing.height - drawing.staffTop) * scale,
    };
  });
}
