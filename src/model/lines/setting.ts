import { sheetSlots } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { indexFrom, type Span } from '../leadsheet/timeline';
import { NO_CHORD } from '../theory/chord-symbol';
import { sonorityOf, type Sonority } from '../vocabulary/sonority';
import type { Vocabulary } from '../vocabulary/vocabulary';
import { rangeOf, type PitchRange } from './range';

/** A chord for as long as it lasts, however often it is restated. */
export interface Change {
  readonly slot: number;
  readonly to: number;
  readonly symbol: string;
  /** Missing under NC or an unknown chord. */
  readonly sonority?: Sonority;
}

/** Everything that a line must fit, for one stretch of one part. */
export interface Setting {
  readonly vocabulary: Vocabulary;
  readonly sheet: Leadsheet;
  readonly range: PitchRange;
  /** Without gaps, from the start of the stretch to the first change after it. */
  readonly changes: readonly Change[];
}

/** A chord may be restated for thousands of bars, and nothing depends on what follows so late. */
const FURTHEST_LOOK = 64;

function changesIn(vocabulary: Vocabulary, sheet: Leadsheet, { from, to }: Span): Change[] {
  const changes: Change[] = [];
  const first = indexFrom(sheet.chords, from + 1) - 1;
  const last = Math.min(sheet.chords.length - 1, indexFrom(sheet.chords, to) + FURTHEST_LOOK);
  for (let index = first; index <= last; index++) {
    const { slot, symbol } = sheet.chords[index] ?? { slot: 0, symbol: NO_CHORD };
    const end = sheet.chords[index + 1]?.slot ?? sheetSlots(sheet);
    const before = changes.at(-1);
    if (before?.symbol === symbol) changes[changes.length - 1] = { ...before, to: end };
    else if (before && before.slot >= to) break;
    else changes.push({ slot, to: end, symbol, sonority: sonorityOf(vocabulary, symbol) });
  }
  return changes;
}

export function settingOf(vocabulary: Vocabulary, sheet: Leadsheet, part: number, span: Span): Setting {
  return { vocabulary, sheet, range: rangeOf(sheet, part), changes: changesIn(vocabulary, sheet, span) };
}

function changeIndex({ changes }: Setting, slot: number): number {
  return indexFrom(changes, slot + 1) - 1;
}

/** Nothing past the end of the sheet. */
export function changeAt(setting: Setting, slot: number): Change | undefined {
  const change = setting.changes[changeIndex(setting, slot)];
  return change && slot < change.to ? change : undefined;
}

export function changeAfter(setting: Setting, slot: number): Change | undefined {
  return setting.changes[changeIndex(setting, slot) + 1];
}
