// Sets the review's sentences in the rows of its panel, and scrolls them to the chosen remark.
import { count } from '../../model/describe/describe';
import { remembered } from '../../model/remembered';
import { barList, isOfWholeTake } from '../../model/review/remark';
import { SECTION_TITLES } from '../../model/review/sections';
import { textWidth, truncate, wrap } from '../terminal/glyphs';
import { isReviewBeside, reviewBox } from './layout';
import { chosenRemark, listingOf, type ListedRemark } from './review-panel';
import type { Editor, ReviewPanel } from './state';

export interface ReviewRow {
  /** A section's name, which stands before the text or by itself. */
  readonly heading?: string;
  readonly section?: ListedRemark['section'];
  /** The remark that the row belongs to. */
  readonly index?: number;
  readonly isFirst?: boolean;
  readonly text: string;
  /** A remark's bars, at the right edge of its last row. */
  readonly bars?: string;
}

const TITLES = { ...SECTION_TITLES, rules: 'By the rules of thumb' };
/** Under the staff, rows are too few to give a heading one of its own. */
const SHORT_TITLES = {
  strengths: 'Good',
  workOn: 'Work on',
  playing: 'Playing',
  differences: 'Differ',
  teacher: 'Teacher',
  uses: 'Uses',
  rules: 'Rules',
};
/** Where a remark's text starts. Its bullet stands two columns before. */
export const TEXT_COLUMNS = { beside: 4, under: 11 };
const MOST_BARS_LISTED = 3;

/** The bars follow the text if its last row has room for them. */
const wholeRemark = remembered((remark: ListedRemark, width: number): readonly ReviewRow[] => {
  const bars = isOfWholeTake(remark) ? '' : barList(remark.bars, MOST_BARS_LISTED);
  const lines = wrap(remark.text, width, Infinity);
  const hasRoom = bars === '' || textWidth(lines.at(-1) ?? '') + 2 + bars.length <= width;
  return [...lines, ...(hasRoom ? [] : [''])].map((text, row, { length }) =>
    row === length - 1 ? { text, bars } : { text },
  );
});

const briefRemark = remembered((remark: ListedRemark, width: number): readonly ReviewRow[] => {
  const listed = isOfWholeTake(remark) ? '' : barList(remark.bars, 1);
  const bars = listed.endsWith('more') ? count(remark.bars.length, 'bar') : listed;
  return [{ text: truncate(remark.text, width - 2 - bars.length), bars }];
});

/** The rows in sight. Where there is no room for every remark in full, only the chosen one is. */
export function reviewRows(editor: Editor, panel: ReviewPanel): ReviewRow[] {
  const { notices, remarks } = listingOf(editor, panel);
  const [box, isBeside, chosen] = [reviewBox(editor), isReviewBeside(editor), chosenRemark(editor)?.index];
  const [width, height] = [box.width - 1 - TEXT_COLUMNS[isBeside ? 'beside' : 'under'], box.height - 1];
  const paragraphs = isBeside || !panel.showsRules ? notices : [notices.join(' ')].filter(Boolean);
  // Each remark takes a row at least, so no others can be in sight.
  const first = Math.max(0, (chosen ?? 0) - height);
  const near = remarks.slice(first, (chosen ?? 0) + height + 1);
  const rowsWith = (isWhole: (index: number) => boolean): ReviewRow[] => [
    ...paragraphs.flatMap((notice) => wrap(notice, box.width - 3, Infinity).map((text) => ({ text }))),
    ...near.flatMap((remark, offset) => {
      const [{ section }, index] = [remark, first + offset];
      const opens = section !== remarks[index - 1]?.section;
      const own = (isWhole(index) ? wholeRemark : briefRemark)(remark, width).map((row, place) => ({
        ...row,
        section,
        index,
        isFirst: place === 0,
        heading: opens && !isBeside && place === 0 ? SHORT_TITLES[section] : undefined,
      }));
      const gap = index > 0 || notices.length > 0 ? [{ text: '' }] : [];
      return opens && isBeside ? [...gap, { heading: TITLES[section], section, text: '' }, ...own] : own;
    }),
  ];
  const whole = rowsWith(() => true);
  const rows = whole.length <= height || isBeside ? whole : rowsWith((index) => index === chosen);
  const isChosen = ({ index }: ReviewRow): boolean => index !== undefined && index === chosen;
  // One more row shows that the list goes on.
  const last = Math.min(rows.findLastIndex(isChosen) + 1, rows.length - 1);
  const top = Math.max(0, Math.min(rows.findIndex(isChosen), last - height + 1));
  return rows
    .slice(top, top + height)
    .map((row, place) =>
      place === 0 && !isBeside && row.section ? { ...row, heading: SHORT_TITLES[row.section] } : row,
    );
}
