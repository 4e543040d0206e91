import { EIGHTH, QUARTER, WHOLE } from '../theory/duration';
import type { Key } from '../theory/key';
import { isCompound, type Meter } from '../theory/meter';
import { EMPTY_SHEET, type Leadsheet } from './leadsheet';
import type { Span } from './timeline';

/** All that a sheet's bars depend on. Only this module turns bars into slots and back. */
export type Form = Pick<Leadsheet, 'meter' | 'key' | 'tempo'>;

/** A bar, and what is in force in it. The bars go on past the end of the sheet. */
export interface Bar extends Span {
  /** Counted from 0. */
  readonly number: number;
  readonly meter: Meter;
  readonly key: Key;
  /** Quarter notes a minute. */
  readonly tempo: number;
}

function barSlots({ beats, unit }: Meter): number {
  return (beats * WHOLE) / unit;
}

/** For music that has a meter and nothing more, such as a lick. */
export function formIn(meter: Meter): Form {
  return { meter, key: EMPTY_SHEET.key, tempo: EMPTY_SHEET.tempo };
}

/** The form counted afresh from the bar that holds a slot, as a passage that starts there needs it. */
export function formFrom(form: Form, slot: number): Form {
  const { meter, key, tempo } = barAt(form, slot);
  return { meter, key, tempo };
}

/** A bar by its number: barOf(waltz, 2) runs from slot 720 to 1080. */
export function barOf({ meter, key, tempo }: Form, number: number): Bar {
  const slots = barSlots(meter);
  return { number, from: number * slots, to: (number + 1) * slots, meter, key, tempo };
}

/** The bar that holds a slot. */
export function barAt(form: Form, slot: number): Bar {
  return barOf(form, Math.floor(slot / barSlots(form.meter)));
}

export function barStart(form: Form, number: number): number {
  return barOf(form, number).from;
}

/** How many bars it takes to reach a slot. */
export function barsTo(form: Form, slot: number): number {
  return barAt(form, slot - 1).number + 1;
}

/** The bars that a span touches. */
export function barsIn(form: Form, { from, to }: Span): Bar[] {
  const first = barAt(form, from).number;
  return Array.from({ length: barsTo(form, to) - first }, (_, index) => barOf(form, first + index));
}

/** The same place so many bars later. */
export function barsAfter(form: Form, slot: number, bars: number): number {
  const { number, from } = barAt(form, slot);
  return barStart(form, number + bars) + slot - from;
}

/** How long a slot lasts at a tempo. */
export function slotSeconds(tempo: number): number {
  return 60 / (QUARTER * tempo);
}

/** When a slot comes, counted from the top in seconds, or in a finer unit of which a second has so many. */
export function timeAt({ tempo }: Form, slot: number, perSecond = 1): number {
  return (perSecond * 60 * slot) / (QUARTER * tempo);
}

export function sheetSlots(sheet: Leadsheet): number {
  return barStart(sheet, sheet.bars);
}

/** The slots since the last beat that a soloist feels: a quarter, or a dotted quarter in 6/8 and 12/8. */
export function pastBeat(form: Form, slot: number): number {
  const { from, meter } = barAt(form, slot);
  return (slot - from) % (isCompound(meter) ? 3 * EIGHTH : QUARTER);
}

/** How many bars a span lasts, with fractions. */
export function lengthInBars(form: Form, { from, to }: Span): number {
  const [first, last] = [barAt(form, from), barAt(form, to)];
  const [a, b] = [first.to - first.from, last.to - last.from];
  return last.number - first.number + ((to - last.from) * a - (from - first.from) * b) / (a * b);
}
