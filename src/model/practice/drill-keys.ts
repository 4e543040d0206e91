// Finds the keys of a drill again in its leadsheet, by the marks that name them.
import { barOf, barStart } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { keyMark } from '../leadsheet/sections';
import type { Span } from '../leadsheet/timeline';

export interface DrillKey extends Span {
  /** 'B♭ major'. */
  readonly name: string;
}

const FEWEST_KEYS = 3;

/** Each lasts until the next. Any other sheet has none. */
export function drillKeys(sheet: Leadsheet): DrillKey[] {
  const marked = sheet.sections.filter(
    ({ bar, mark }) => mark === keyMark(barOf(sheet, bar).key, mark?.endsWith('minor') ?? false),
  );
  if (marked.length < FEWEST_KEYS) return [];
  return marked.map(({ bar, mark = '' }, index) => ({
    name: mark,
    from: barStart(sheet, bar),
    to: barStart(sheet, marked[index + 1]?.bar ?? sheet.bars),
  }));
}

export function isDrill(sheet: Leadsheet): boolean {
  return drillKeys(sheet).length > 0;
}
