// Bars, beats, lengths and keys in words.
import { tuneKeyOf } from '../harmony/analysis';
import { centreName, hasSignature } from '../harmony/key-centre';
import { sectionAround } from '../leadsheet/chorus';
import { barAt, barOf, isTempoGuessedAt, type Form } from '../leadsheet/form';
import { CONCERT, type Instrument } from '../theory/instruments';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { keyMark, markAt, styleAt } from '../leadsheet/sections';
import { capitalised } from '../plain-text';
import { EIGHTH, QUARTER, WHOLE } from '../theory/duration';
import { transposeKey } from '../theory/key';
import { meterName } from '../theory/meter';
import { signedName } from '../theory/tone';

const VALUES = ['whole', 'half', 'quarter', 'eighth', 'sixteenth', '32nd'];
const SHARES = { '': 1, 'dotted ': 3 / 2, 'triplet ': 2 / 3, 'quintuplet ': 4 / 5 };
const DURATIONS = new Map(
  Object.entries(SHARES).flatMap(([kind, share]) =>
    VALUES.map((value, index) => [(WHOLE * share) / 2 ** index, kind + value]),
  ),
);

/** count(1, 'note') is '1 note', and count(2, 'note') '2 notes'. */
export function count(number: number, thing: string): string {
  return `${number} ${thing}${number === 1 ? '' : 's'}`;
}

/** The key that the changes are in, and the opening signature too if one is written that says otherwise. */
function keyFacts(sheet: Leadsheet): string {
  const [centre, { key }] = [tuneKeyOf(sheet), barOf(sheet, 0)];
  const isPlain = key === 0 || hasSignature(centre, key);
  return centreName(centre) + (isPlain ? '' : ` (${Math.abs(key)}${key > 0 ? '♯' : '♭'})`);
}

/** The key of a bar, if the mark of its section names that, as in a drill. */
function markedKey(sheet: Leadsheet, bar: number): string | undefined {
  const [mark, { key }] = [
    markAt(sheet, sectionAround(sheet, Math.min(bar, sheet.bars - 1)).from),
    barOf(sheet, bar),
  ];
  const isMinor = mark === keyMark(key, true);
  return mark === keyMark(key, isMinor) ? mark : undefined;
}

/** The key, meter, tempo and style at a slot. After a change of signature, the key is that of the signature. */
export function sheetFacts(sheet: Leadsheet, slot = 0): string {
  const { number, key, meter, tempo } = barAt(sheet, slot);
  return `${markedKey(sheet, number) ?? (key === barOf(sheet, 0).key ? keyFacts(sheet) : keyMark(key, false))}  ${meterName(meter)}  ♩=${Math.round(tempo)}${isTempoGuessedAt(sheet, number) ? '?' : ''} ${styleAt(sheet, number)}`;
}

/** What is left over after whole units, in lowest terms: '1/3'. */
function fractionOver(slots: number, unit: number): string {
  let parts = 1;
  while ((slots * parts) % unit !== 0) parts++;
  return `${((slots % unit) * parts) / unit}/${parts}`;
}

/** 'triplet eighth'; for a length without a name, '2.5 beats', '1+1/6 beats' or '5/6 of a beat'. */
export function durationName(slots: number): string {
  const [beats, fraction] = [slots / QUARTER, fractionOver(slots, QUARTER)];
  if (beats < 1) return DURATIONS.get(slots) ?? `${fraction} of a beat`;
  return DURATIONS.get(slots) ?? `${slots % EIGHTH === 0 ? beats : `${Math.floor(beats)}+${fraction}`} beats`;
}

/** 'beat 3', 'beat 3&', or 'beat 3+1/3'. */
export function beatName(form: Form, slot: number): string {
  const { from, meter } = barAt(form, slot);
  const unit = WHOLE / meter.unit;
  const beat = Math.floor((slot - from) / unit) + 1;
  const late = (slot - from) % unit;
  return `beat ${beat}${late === 0 ? '' : 2 * late === unit ? '&' : `+${fractionOver(late, unit)}`}`;
}

export function barName(form: Form, slot: number): string {
  return `bar ${barAt(form, slot).number + 1}`;
}

/** '7 notes, 2 chords'. */
export function contents(notes = 0, chords = 0): string {
  return (
    [notes && count(notes, 'note'), chords && count(chords, 'chord')].filter(Boolean).join(', ') || 'silence'
  );
}

/** What a part says at its head: 'E♭ instruments', 'Trumpet in B♭', 'Trombone'. Nothing for concert pitch. */
export function instrumentTitle({ name, semitones }: Instrument): string {
  const pitch = signedName(transposeKey(0, -semitones));
  if (name === CONCERT.name) return '';
  if (name === 'bass') return 'Bass clef';
  if (/^[A-G]/.test(name)) return `${pitch} instruments`;
  return capitalised(name) + (semitones === 0 ? '' : ` in ${pitch}`);
}
