import { barAt, type Form } from '../leadsheet/form';
import type { Leadsheet, Note } from '../leadsheet/leadsheet';
import { endOf, soundingIn } from '../leadsheet/timeline';
import { glanceAt } from '../notation/expression';
import { EIGHTH, QUARTER } from '../theory/duration';
import { EVEN, styleNamed, type StyleName } from './styles';

/** How a bar is played. */
export interface Feel {
  readonly style: StyleName;
  /** The melody's swing and the band's. */
  readonly swing: number;
  readonly compSwing: number;
}

/** Any further from even, one of two eighths would vanish. */
const MOST_LEAN = 0.4;

function numberIn(directives: readonly string[], name: string): number | undefined {
  const found = directives
    .map((text) => glanceAt(text, 0))
    .find(({ head, rest }) => head === name && /^\d*\.?\d+$/.test(rest));
  return found && Number(found.rest);
}

export function feelAt(sheet: Leadsheet, slot: number): Feel {
  const { number: bar, meter } = barAt(sheet, slot);
  const section = sheet.sections.findLast((section) => section.bar <= bar && section.style !== '');
  const name = section?.style ?? sheet.style.name;
  const style = styleNamed(name);
  // Eighths are the beat in 6/8 or 7/8, and have no off-beats among them.
  if (meter.unit > 4) return { style: style.name, swing: EVEN, compSwing: EVEN };
  const stated = name === sheet.style.name ? sheet.style : undefined;
  const extras = section?.styleExtras ?? [];
  const swing = numberIn(extras, 'swing') ?? stated?.swing ?? style.swing;
  const compSwing = numberIn(extras, 'comp-swing') ?? stated?.compSwing ?? swing;
  const playable = (share: number): number => Math.max(EVEN - MOST_LEAN, Math.min(EVEN + MOST_LEAN, share));
  return { style: style.name, swing: playable(swing), compSwing: playable(compSwing) };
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
export function melodyTime(sheet: Leadsheet, notes: readonly Note[], slot: number): number {
  const past = pastQuarter(sheet, slot);
  if (past === 0) return slot;
  const beat = { from: slot - past, to: slot - past + QUARTER };
  const middle = beat.from + EIGHTH;
  const isFiner = soundingIn(notes, beat)
    .flatMap((note) => [note.slot, endOf(note)])
    .some((edge) => edge > beat.from && edge < beat.to && edge !== middle);
  if (isFiner) return slot;
  // Slots between the eighths keep their order, since a selection may start or end on one.
  const lean = Math.round(QUARTER * feelAt(sheet, slot).swing) - EIGHTH;
  return slot + lean * (1 - Math.abs(slot - middle) / EIGHTH);
}
