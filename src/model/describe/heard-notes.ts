// Says in words what was heard in a recording.
import type { HeardNote } from '../listening/heard-note';
import { median } from '../median';
import { isConcert, type Instrument } from '../theory/instruments';
import { midiName } from '../theory/range';
import { count } from './describe';

/** A rest of this many seconds ends a phrase. */
const BREATH = 0.35;
/** In cents. */
const IN_TUNE = 5;

/** 75 seconds are '1:15'. */
export function clockTime(seconds: number): string {
  const whole = Math.floor(seconds);
  return `${Math.floor(whole / 60)}:${`${whole % 60}`.padStart(2, '0')}`;
}

/** '42 notes, as written for tenor, about 12 cents sharp. Those marked ? are unsure.' */
export function heardSummary(notes: readonly HeardNote[], instrument: Instrument): string {
  const cents = median(notes.flatMap((note) => note.cents ?? []));
  const facts = [
    count(notes.length, 'note'),
    isConcert(instrument) ? 'at concert pitch' : `as written for ${instrument.name}`,
  ];
  if (cents !== undefined)
    facts.push(
      Math.abs(cents) <= IN_TUNE
        ? 'in tune'
        : `about ${Math.abs(cents)} cents ${cents > 0 ? 'sharp' : 'flat'}`,
    );
  return `${facts.join(', ')}.${notes.some(({ isUnsure }) => isUnsure) ? ' Those marked ? are unsure.' : ''}`;
}

/** The names that the player reads, from one breath to the next. */
export function heardPhrases(
  notes: readonly HeardNote[],
  { soundsBelow }: Instrument,
): { time: string; names: string }[] {
  const phrases: HeardNote[][] = [];
  for (const [index, note] of notes.entries()) {
    if (note.start - (notes[index - 1]?.end ?? -Infinity) >= BREATH) phrases.push([]);
    phrases.at(-1)?.push(note);
  }
  return phrases.map((phrase) => ({
    time: clockTime(phrase[0]?.start ?? 0),
    names: phrase.map(({ midi, isUnsure }) => midiName(midi + soundsBelow) + (isUnsure ? '?' : '')).join(' '),
  }));
}
