// Note names and intervals, as places on the line of fifths.
import { capitalised } from '../plain-text';
import { asSigns } from './accidentals';

/**
 * A spelled pitch class, as its place on the line of fifths: F is -1, C 0, G 1, B♭ -2, F♯ 6.
 * An interval is a tone above C, so transposing is adding and spelling comes out right by itself.
 */
export type Tone = number;

const LETTERS = 'fcgdaeb';
const ACCIDENTALS: Readonly<Record<string, number>> = { '': 0, '#': 1, '♯': 1, s: 1, b: -1, '♭': -1 };

export function modulo(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor);
}

/** Semitones above C: chroma(-2), B♭, is 10. */
export function chroma(tone: Tone): number {
  return modulo(tone * 7, 12);
}

/** Sharps, or flats if negative: B♭ has -1. */
export function accidentalOf(tone: Tone): number {
  return Math.floor((tone + 1) / 7);
}

/** Letters above C: E and E♭ are both 2. */
export function letterStep(tone: Tone): number {
  return modulo(tone * 4, 7);
}

/** The tone without accidental that many letters above C: naturalTone(4) is G. */
export function naturalTone(step: number): Tone {
  return modulo(step * 2 + 1, 7) - 1;
}

/** Reads a letter of either case and an accidental: parseTone('Bb') is -2. */
export function parseTone(text: string): Tone | undefined {
  const letter = text === '' ? -1 : LETTERS.indexOf(text.charAt(0).toLowerCase());
  const accidental = text.length > 2 ? undefined : ACCIDENTALS[text.slice(1)];
  return letter < 0 || accidental === undefined ? undefined : letter - 1 + 7 * accidental;
}

function accidentalText(accidental: number): string {
  return (accidental < 0 ? 'b' : '#').repeat(Math.abs(accidental));
}

/** As a melody spells it: toneName(-2) is 'bb'. */
export function toneName(tone: Tone): string {
  return LETTERS.charAt(modulo(tone + 1, 7)) + accidentalText(accidentalOf(tone));
}

/** As a chord symbol spells it: rootName(-2) is 'Bb'. */
export function rootName(tone: Tone): string {
  return capitalised(toneName(tone));
}

/** For people to read: signedName(-2) is 'B♭'. */
export function signedName(tone: Tone): string {
  return asSigns(rootName(tone));
}

/** Respells a double accidental, which leadsheet notation lacks: B𝄫 becomes A. */
export function simplify(tone: Tone): Tone {
  let simple = tone;
  while (accidentalOf(simple) > 1) simple -= 12;
  while (accidentalOf(simple) < -1) simple += 12;
  return simple;
}

/** The other spelling of the same sound: C♯ and D♭, E and F♭. D, G and A have none and stay. */
export function enharmonic(tone: Tone): Tone {
  return [tone + 12, tone - 12].find((other) => simplify(other) === other) ?? tone;
}

/** A chord degree without its accidental: degreeNumber('b9') is 9. */
export function degreeNumber(degree: string): number {
  return Number(degree.replace(/^[b#]+/, ''));
}

/** The sharps of a chord degree, or its flats if negative: 'b9' has -1. */
export function degreeAccidental(degree: string): number {
  const signs = degree.search(/\d/);
  return degree.startsWith('b') ? -signs : signs;
}

/** Reads a chord degree as an interval: parseDegree('b9') is the tone D♭. */
export function parseDegree(text: string): Tone {
  return naturalTone(degreeNumber(text) - 1) + 7 * degreeAccidental(text);
}
