// The sound process's copy of the sheet: the orders that bring it up to date, and what they do there.
import { partOf, type Leadsheet, type Part } from '../../model/leadsheet/leadsheet';
import { difference, spliced, withItems } from '../../model/splice';
import type { Order } from '../requests';
import {
  packChords,
  packFormChanges,
  packNotes,
  unpackChords,
  unpackFormChanges,
  unpackNotes,
} from './packing';

type SheetOrder = Extract<Order, { type: 'sheet' }>;
type PartOrder = Extract<Order, { type: 'part' }>;

/** These go by themselves, or make no sound. */
const NOT_SENT_WHOLE: readonly string[] = [
  'parts',
  'chords',
  'sections',
  'formChanges',
  'asides',
  'extras',
  'comments',
];

/** The fields of a sheet that are other values than before. */
export function changedFields(before: Leadsheet, after: Leadsheet): Partial<Leadsheet> {
  const names = Object.keys({ ...before, ...after }) as (keyof Leadsheet)[];
  return Object.fromEntries(
    names.filter((name) => before[name] !== after[name]).map((name) => [name, after[name]]),
  );
}

/** For all but the parts. */
export function sheetOrder(before: Leadsheet, after: Leadsheet): SheetOrder {
  const changed = Object.entries(changedFields(before, after));
  return {
    type: 'sheet',
    changes: Object.fromEntries(changed.filter(([name]) => !NOT_SENT_WHOLE.includes(name))),
    partCount: after.parts.length,
    chords: withItems(difference(before.chords, after.chords), packChords),
    sections: difference(before.sections, after.sections),
    formChanges: withItems(difference(before.formChanges, after.formChanges), packFormChanges),
  };
}

export function withChanges(sheet: Leadsheet, order: SheetOrder): Leadsheet {
  return {
    ...sheet,
    ...order.changes,
    parts: sheet.parts.slice(0, order.partCount),
    chords: spliced(sheet.chords, withItems(order.chords, unpackChords)),
    sections: spliced(sheet.sections, order.sections),
    formChanges: spliced(sheet.formChanges, withItems(order.formChanges, unpackFormChanges)),
  };
}

export function partOrder(index: number, before: Part, after: Part): PartOrder {
  const notes = withItems(difference(before.notes, after.notes), packNotes);
  return { type: 'part', index, part: { ...after, notes: [] }, notes };
}

export function withPart(sheet: Leadsheet, { index, part, notes }: PartOrder): Leadsheet {
  const parts = Array.from({ length: Math.max(sheet.parts.length, index + 1) }, (_, each) =>
    partOf(sheet, each),
  );
  const fresh = { ...part, notes: spliced(partOf(sheet, index).notes, withItems(notes, unpackNotes)) };
  return { ...sheet, parts: parts.with(index, fresh) };
}
