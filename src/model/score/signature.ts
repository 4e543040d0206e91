import { pickupStart } from '../leadsheet/chorus';
import { barOf, barStart, type Bar } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import type { Key } from '../theory/key';
import { isSameMeter, type Meter } from '../theory/meter';

/** What a bar shows before its notes. */
export interface Signature {
  readonly hasClef: boolean;
  readonly key?: Key;
  /** A key that is cancelled with naturals, where the new one has no signs. */
  readonly cancelled?: Key;
  readonly meter?: Meter;
}

/** A line starts with clef and key; otherwise a bar shows what changes there. */
export function signatureAt(
  sheet: Leadsheet,
  { number, from, key, meter }: Bar,
  startsLine: boolean,
): Signature {
  const before = barOf(sheet, Math.max(0, number - 1));
  const startsBar = number === 0 ? from <= pickupStart(sheet) : from === barStart(sheet, number);
  const isNewMeter = number === 0 || !isSameMeter(meter, before.meter);
  return {
    hasClef: startsLine,
    key: startsLine || (startsBar && key !== before.key) ? key : undefined,
    cancelled: startsBar && key === 0 ? before.key : undefined,
    meter: startsBar && isNewMeter ? meter : undefined,
  };
}
