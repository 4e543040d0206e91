// The analysis in words and as JSON, for the roadmap, the status line and `analyse`.
import { sheetSlots } from '../leadsheet/form';
import type { Chord, Leadsheet } from '../leadsheet/leadsheet';
import { startingIn, type Span } from '../leadsheet/timeline';
import { capitalised } from '../plain-text';
import { asTyped, withAccidentals } from '../theory/accidentals';
import { chroma, signedName } from '../theory/tone';
import { blockAt, bluesAt, centreAt, readingAt, tuneKeyOf } from './analysis';
import { sonorityAt, type Harmony } from './harmony';
import { centreName, type KeyCentre } from './key-centre';
import { functionName, numeralOf } from './numeral';
import { isInThreeSix, progressionsIn, type NamedProgression } from './progressions';
import type { Reading } from './reading';
import { namedScaleAt, upwardFrom } from './scale';

/** The reading that agrees with the bracket under it. Em7 A7 is a ii-V, but before Dm7 G7 its Em7 is called iii. */
function shownReadingAt(sheet: Leadsheet, slot: number): Reading | undefined {
  const reading = readingAt(sheet, slot);
  if (reading?.function !== 'two') return reading;
  const isDegree = isInThreeSix(
    blockAt(sheet, slot),
    progressionsIn(sheet, { from: slot, to: slot + 1 }),
    slot,
  );
  return isDegree ? { ...reading, function: 'diatonic' } : reading;
}

/** A chord's numeral, such as 'V7/ii'. It is empty for NC or an unknown chord. */
export function numeralAt(sheet: Leadsheet, { slot, symbol }: Chord): string {
  const reading = shownReadingAt(sheet, slot);
  return reading ? numeralOf(reading, symbol) : '';
}

/** The local key as a player would say it: 'C minor', but 'F blues' and 'D dorian'. */
export function soundNameAt(sheet: Leadsheet, slot: number): string {
  const [centre, reading] = [centreAt(sheet, slot), readingAt(sheet, slot)];
  if (bluesAt(sheet, slot)) return `${signedName(centre.tonic)} ${centre.isMinor ? 'minor blues' : 'blues'}`;
  if (reading?.function !== 'modal') return centreName(centre);
  return `${signedName(centre.tonic)} ${centre.isMinor ? 'dorian' : 'mixolydian'}`;
}

/** The progressions to show in one row. A ii-V inside a turnaround is left out. */
export function outlineIn(sheet: Leadsheet, span: Span): NamedProgression[] {
  const all = progressionsIn(sheet, span);
  const long = progressionsIn(sheet, { from: all[0]?.from ?? span.from, to: span.to }).filter(
    ({ size }) => size === 'long',
  );
  return all.filter(
    ({ size, from }) =>
      size === 'long' || (size === 'short' && !long.some((other) => from >= other.from && from < other.to)),
  );
}

/** The progression that the roadmap shows at a slot, or else the chorus of blues around it. */
export function progressionAt(sheet: Leadsheet, slot: number): NamedProgression | undefined {
  const span = { from: slot, to: slot + 1 };
  return outlineIn(sheet, span).at(-1) ?? progressionsIn(sheet, span).find(({ size }) => size === 'chorus');
}

/** 'ii-V-I', or 'ii-V-I in F' where it leads away from the local key. A cycle is in no one key. */
export function progressionTitle(sheet: Leadsheet, { name, key, from, bass }: NamedProgression): string {
  if (bass !== undefined) return `${name} on ${signedName(bass)}`;
  if (name.startsWith('cycle') || chroma(key.tonic - centreAt(sheet, from).tonic) === 0) return name;
  return `${name} ${/^(tritone|backdoor)/.test(name) ? 'to' : 'in'} ${signedName(key.tonic)}`;
}

/** What the chord at a slot does, and its scale: 'V of C minor', 'G phrygian dominant scale'. */
export function chordWords(harmony: Harmony, slot: number): string[] {
  const reading = shownReadingAt(harmony.sheet, slot);
  return reading
    ? [functionName(reading), `${withAccidentals(capitalised(namedScaleAt(harmony, slot).name))} scale`]
    : [];
}

function keyJson(centre: KeyCentre): string {
  return asTyped(centreName(centre));
}

function chordJson(harmony: Harmony, chord: Chord): object {
  const { sheet } = harmony;
  const { slot, symbol } = chord;
  const sonority = sonorityAt(harmony, slot);
  const { name, tones } = namedScaleAt(harmony, slot);
  const scale = sonority && {
    name: capitalised(name),
    pitchClasses: upwardFrom(sonority.root, tones).map(chroma),
  };
  return { slot, symbol, key: keyJson(centreAt(sheet, slot)), numeral: numeralAt(sheet, chord), scale };
}

/** What `analyse --json` prints. */
export function roadmapJson(harmony: Harmony): object {
  const { sheet } = harmony;
  const whole = { from: 0, to: sheetSlots(sheet) };
  return {
    key: keyJson(tuneKeyOf(sheet)),
    chords: startingIn(sheet.chords, whole).map((chord) => chordJson(harmony, chord)),
    progressions: progressionsIn(sheet, whole).map(({ name, key, from, to }) => ({
      name,
      key: keyJson(key),
      slot: from,
      slots: to - from,
    })),
  };
}
