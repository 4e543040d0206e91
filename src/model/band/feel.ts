// The style and the swing in force at a bar, and where swing puts a note.
import { barAt, type Form } from '../leadsheet/form';
import type { Extras, Leadsheet, Note } from '../leadsheet/leadsheet';
import { sectionWithStyle } from '../leadsheet/sections';
import { endOf, soundingIn } from '../leadsheet/timeline';
import { EIGHTH, QUARTER } from '../theory/duration';
import { EVEN, type BandStyle, type StyleOf } from './style/style';

/** How a bar is played. */
export interface Feel {
  readonly style: BandStyle;
  /** The melody's swing and the band's. */
  readonly swing: number;
  readonly compSwing: number;
  /** What the sheet says of the style's ranges and flags. */
  readonly overrides: Extras;
}

/** A melody, with what it takes to time it. */
export interface FeltMelody {
  readonly sheet: Leadsheet;
  readonly melody: readonly Note[];
  readonly feelAt: (slot: number) => Feel;
}

/** Any further from even, one of two eighths would vanish. */
const MOST_LEAN = 0.4;

function numberIn(directives: Extras, name: string): number | undefined {
  const found = directives
    .map((text) => /^\(\s*(\S+)\s+(\d*\.?\d+)\s*\)$/.exec(text))
    .find((each) => each?.[1] === name);
  return found ? Number(found[2]) : undefined;
}

export function feelAt(styleOf: StyleOf, sheet: Leadsheet, slot: number): Feel {
  const { number: bar, meter } = barAt(sheet, slot);
  const section = sectionWithStyle(sheet, bar);
  const name = section?.style ?? sheet.style.name;
  const style = styleOf(name);
  const stated = name === sheet.style.name ? sheet.style : undefined;
  const extras = section?.styleExtras ?? [];
  const overrides = [...(stated?.extras ?? []), ...extras];
  // Eighths are the beat in 6/8 or 7/8, and have no off-beats among them.
  if (meter.unit > 4) return { style, overrides, swing: EVEN, compSwing: EVEN };
  const swing = numberIn(extras, 'swing') ?? stated?.swing;
  const compSwing = numberIn(extras, 'comp-swing') ?? stated?.compSwing ?? swing ?? style.compSwing;
  const playable = (share: number): number => Math.max(EVEN - MOST_LEAN, Math.min(EVEN + MOST_LEAN, share));
  return { style, overrides, swing: playable(swing ?? style.swing), compSwing: playable(compSwing) };
}

/** Quarters are counted from the bar line, since a bar of 7/8 puts all later ones off the sheet's own count. */
export function pastQuarter(form: Form, slot: number): number {
  return (slot - barAt(form, slot).from) % QUARTER;
}

/** When a slot is played. Only an off-beat eighth moves. */
export function swung(form: Form, slot: number, swing: number): number {
  return pastQuarter(form, slot) === EIGHTH ? slot - EIGHTH + Math.round(QUARTER * swing) : slot;
}

/** When a slot of a melody is played. A beat with triplets or sixteenths in it is left as written. */
export function melodyTime({ sheet, melody, feelAt }: FeltMelody, slot: number): number {
  const past = pastQuarter(sheet, slot);
  if (past === 0) return slot;
  const beat = { from: slot - past, to: slot - past + QUARTER };
  const middle = beat.from + EIGHTH;
  const isFiner = soundingIn(melody, beat)
    .flatMap((note) => [note.slot, endOf(note)])
    .some((edge) => edge > beat.from && edge < beat.to && edge !== middle);
  if (isFiner) return slot;
  // Slots between the eighths keep their order, since a selection may start or end on one.
  const lean = Math.round(QUARTER * feelAt(slot).swing) - EIGHTH;
  return slot + lean * (1 - Math.abs(slot - middle) / EIGHTH);
}
