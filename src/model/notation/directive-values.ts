import { quote, type Problems } from './diagnostic';
import { headOf, isList, sourceOf, type List } from './expression';

export interface Source {
  readonly text: string;
  readonly problems: Problems;
}

export interface Bounds {
  readonly least: number;
  readonly most: number;
  readonly fractions?: boolean;
}

export const MIDI_VALUE: Bounds = { least: 0, most: 127 };
export const SEMITONES: Bounds = { least: -127, most: 127 };
export const SWING: Bounds = { least: 0, most: 1, fractions: true };
export const TEMPO: Bounds = { least: 1, most: 1000, fractions: true };

export function isInRange(value: number, { least, most, fractions }: Bounds): boolean {
  return value >= least && value <= most && (fractions === true || Number.isInteger(value));
}

/** What follows a directive's name, as numbers; anything else is NaN. */
export function numbersOf(list: List): number[] {
  return list.items
    .slice(1)
    .map((item) =>
      !isList(item) && /^[-+]?(\d+\.?\d*|\.\d+)$/.test(item.text) ? Number(item.text) + 0 : NaN,
    );
}

/** A directive's numbers, if there are few enough and all in range; otherwise none, and an error. */
export function readNumbers(source: Source, list: List, range: Bounds, most = 1): number[] {
  const numbers = numbersOf(list);
  if (numbers.length <= most && numbers.every((number) => isInRange(number, range))) return numbers;
  const kind = `${most === 1 ? 'a ' : ''}${range.fractions ? '' : 'whole '}number${most === 1 ? '' : 's'}`;
  const message = `${headOf(list)} takes ${kind} from ${range.least} to ${range.most}`;
  source.problems.report('error', list.start, `${quote(sourceOf(source.text, list))}: ${message}`);
  return [];
}
