// Completes chord names in the text field.
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { Refusal } from '../../model/refusal';
import { CHORD_TYPES } from '../../model/theory/chord-types';
import { modulo } from '../../model/theory/tone';
import type { TextLine } from './text-line';

/** Tab goes round the names that could finish a chord. */
export interface Completion {
  readonly names: readonly string[];
  readonly index: number;
}

const EVERYDAY = ['7', 'm7', 'M7', '6', 'm7b5', '7b9', '7#9', 'o7', '7alt', 'm6', '7sus4', 'maj7', 'dim7'];
const SUFFIXES = [...EVERYDAY, ...[...CHORD_TYPES.keys()].sort((a, b) => a.length - b.length)];

function wordBefore({ text, caret, selected }: TextLine): string {
  return selected
    ? ''
    : (text
        .slice(Math.max(0, caret - 32), caret)
        .split(/[\s|,\\]/)
        .at(-1) ?? '');
}

/** Chord names that go on from the word before the caret: the tune's own, the everyday ones, then the rest. */
export function chordNames(sheet: Leadsheet, line: TextLine): string[] {
  const word = wordBefore(line);
  const [root] = /^[A-G][b#]?/.exec(word) ?? [];
  if (!root) return [];
  const own = sheet.chords.filter(({ symbol }) => symbol.startsWith(word)).map(({ symbol }) => symbol);
  return [...new Set([...own, ...SUFFIXES.map((suffix) => root + suffix)])].filter(
    (name) => name.startsWith(word) && name !== word && !/^[b#]/.test(name.slice(root.length)),
  );
}

export function completeChord(
  sheet: Leadsheet,
  line: TextLine,
  before: Completion | undefined,
  direction: number,
): { readonly line: TextLine; readonly completion: Completion } {
  const names = before?.names ?? chordNames(sheet, line);
  if (names.length === 0) throw new Refusal('type the start of a chord, such as Cm, and Tab completes it');
  const index = modulo(before ? before.index + direction : Math.min(0, direction), names.length);
  const start = line.caret - (before?.names[before.index] ?? wordBefore(line)).length;
  const head = line.text.slice(0, start) + (names[index] ?? '');
  return {
    line: { text: head + line.text.slice(line.caret), caret: head.length, selected: false },
    completion: { names, index },
  };
}
