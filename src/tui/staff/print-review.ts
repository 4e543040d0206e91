// Writes reviews as text, for the command line: one part's, and the table of a class.
import { barName } from '../../model/describe/describe';
import type { Form } from '../../model/leadsheet/form';
import { capitalised } from '../../model/plain-text';
import { barList, isOfWholeTake, type Remark } from '../../model/review/remark';
import type { Review } from '../../model/review/review';
import type { RulesOfThumb } from '../../model/review/rules';
import { SECTION_TITLES, verdictOf } from '../../model/review/sections';
import { Canvas } from '../terminal/canvas';
import { fit, textWidth, wrap } from '../terminal/glyphs';
import { BOLD, DIM, GREEN, PLAIN, YELLOW, type CellStyle, type Look } from '../terminal/style';

interface Paper {
  readonly width: number;
  readonly look: Look;
}

/** Longer lines of prose are hard to read. */
const WIDEST_PROSE = 100;
const MOST_ROWS = 200;
const MOST_BARS_LISTED = 12;

/** Text that hangs from a lead, such as '  1. '. */
function paragraph(lead: string, text: string, style: CellStyle, { width, look }: Paper): string {
  const rows = wrap(text, Math.min(width, WIDEST_PROSE) - lead.length, MOST_ROWS);
  const canvas = new Canvas(width, rows.length);
  canvas.write(0, 0, lead, PLAIN);
  rows.forEach((row, index) => canvas.write(lead.length, index, row, style));
  return `${canvas.rows(look).join('\n')}\n`;
}

export function printNotice(notice: string, page: Paper): string {
  return paragraph('', notice, PLAIN, page);
}

export function printReview(review: Review, page: Paper): string[] {
  const { name, notices, strengths, workOn, playing, differences, uses } = review;
  const section = (
    title: string,
    style: CellStyle,
    remarks: readonly Remark[],
    isNumbered = false,
  ): string[] =>
    remarks.flatMap((remark, index) => [
      ...(index === 0 ? ['\n', paragraph('', title, BOLD | style, page)] : []),
      paragraph(isNumbered ? `  ${index + 1}. ` : '   - ', remark.text, PLAIN, page),
      isOfWholeTake(remark)
        ? ''
        : paragraph('     ', capitalised(barList(remark.bars, MOST_BARS_LISTED)), DIM, page),
    ]);
  return [
    '\n',
    paragraph('', name, BOLD, page),
    ...notices.map((notice) => printNotice(notice, page)),
    ...section(SECTION_TITLES.strengths, GREEN, strengths),
    ...section(SECTION_TITLES.workOn, YELLOW, workOn, true),
    ...verdictOf(review).flatMap((verdict) => ['\n', printNotice(verdict, page)]),
    ...section(SECTION_TITLES.playing, PLAIN, playing),
    ...section(SECTION_TITLES.differences, PLAIN, differences),
    ...section(SECTION_TITLES.uses, PLAIN, uses),
  ];
}

export function printRules(form: Form, { summary, remarks }: RulesOfThumb, page: Paper): string[] {
  return [
    '\n',
    paragraph('', 'By the rules of thumb', BOLD, page),
    ...summary.map((line) => paragraph('   - ', line, PLAIN, page)),
    ...remarks.map(({ span, text }) =>
      paragraph(`     ${barName(form, span.from).padEnd(8)}`, text, PLAIN, page),
    ),
  ];
}

/** A student's file, with a review of each part that has notes. A file that could not be read has none at all. */
export interface Homework {
  readonly file: string;
  readonly reviews?: readonly Review[];
}

function classRows({ file, reviews }: Homework): string[][] {
  if (!reviews?.length) return [[file, '', '', reviews ? 'no notes' : 'could not be read']];
  const kinds = (remarks: readonly Remark[]): string => remarks.map(({ kind }) => kind).join(', ') || '-';
  return reviews.map(({ name, strengths, workOn }) => [file, name, kinds(strengths), kinds(workOn)]);
}

/** A row for each part. It is as wide as it needs to be, since a name that is cut short may be anybody's. */
export function printClass(homework: readonly Homework[], { look }: Paper): string[] {
  const rows = [['File', 'Part', 'Good', 'To work on'], ...homework.flatMap(classRows)];
  const widths = [0, 1, 2, 3].map((column) =>
    rows.reduce((most, row) => Math.max(most, textWidth(row[column] ?? '')), 0),
  );
  return rows.map((row, index) => {
    const text = row
      .map((cell, column) => fit(cell, widths[column] ?? 0))
      .join('  ')
      .trimEnd();
    const canvas = new Canvas(textWidth(text), 1);
    canvas.write(0, 0, text, index === 0 ? BOLD : PLAIN);
    return `${canvas.rows(look).join('')}\n`;
  });
}
