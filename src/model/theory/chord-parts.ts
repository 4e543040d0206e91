import { CHORD_TYPES, chordType, type ChordType, type Family } from './chord-types';
import { chroma } from './tone';

/** The signs and words of other charts, each with the spelling that the parts below expect. */
const SYNONYMS: readonly (readonly [RegExp, string])[] = [
  [/♭/g, 'b'],
  [/♯/g, '#'],
  [/\(-(?=\d)/g, '(b'],
  [/\((?=(?:[249]|11|13)\))/g, '(add'],
  [/[(), ]/g, ''],
  [/6\/9/, '69'],
  [/[Δ∆△^](?=\d)/, 'M'],
  [/[Δ∆△^]/, 'M7'],
  [/[øØ⌀]7?(?!\d)/, 'm7b5'],
  [/[øØ⌀](9|11)/, 'm$1b5'],
  [/[°º˚]|dim/, 'o'],
  [/[Mm]aj(?:or)?|MAJ|[Mm][Aa](?=\d)/, 'M'],
  [/^(?:[Mm]in(?:or)?|[Mm][Ii]|[-−–])/, 'm'],
  [/^dom/, ''],
  [/aug/, '+'],
  [/omit/g, 'no'],
  [/(?<=\d)\+(?=5|9|11)/g, '#'],
  [/(?<=\d)-(?=5|9|13)/g, 'b'],
];

const BODY = /^(m|o|\+)?(M)?(69|6|7|9|11|13)?/;
const CHANGE = /sus[24]?|alt|\+|no[35]|(?:add)?[b#](?:5|6|9|11|13)|add(?:2|4|6|9|11|13)/g;
const STACK = ['7', '9', '11', '13'];

function bodyDegrees(triad: string | undefined, major: boolean, top: string | undefined): string[] {
  const third = triad === 'm' || triad === 'o' ? 'b3' : '3';
  const fifth = { o: 'b5', '+': '#5' }[triad ?? ''] ?? '5';
  if (top?.startsWith('6')) return ['1', third, fifth, ...top];
  const seventh = major ? '7' : triad === 'o' ? '6' : 'b7';
  const upper = STACK.slice(0, STACK.indexOf(top ?? '') + 1)
    // A thirteenth chord with a major third leaves out the eleventh, which clashes with it.
    .filter((degree) => !(degree === '11' && top === '13' && third === '3'))
    .map((degree) => (degree === '7' ? seventh : degree));
  return ['1', third, fifth, ...upper];
}

function applyChange(degrees: readonly string[], change: string): string[] {
  const without = (...gone: string[]): string[] => degrees.filter((degree) => !gone.includes(degree));
  if (change.startsWith('sus')) return [...without('3', 'b3'), change === 'sus2' ? '2' : '4'];
  if (change === 'alt') return [...without('5', '9', 'b7'), '#5', 'b7', '#9'];
  if (change === '+') return [...without('5'), '#5'];
  if (change.startsWith('no')) return without(change.slice(2), `b${change.slice(2)}`);
  if (change.startsWith('add')) return [...degrees, change.slice(3)];
  return [...without(change.slice(1)), change];
}

function familyOf(degrees: readonly string[]): Family {
  const has = (degree: string): boolean => degrees.includes(degree);
  if (has('b3') && has('b5')) return has('b7') ? 'half-diminished' : 'diminished';
  if (has('b3')) return has('b7') ? 'minor7' : 'minor';
  if (!has('3') && (has('4') || has('2'))) return 'sus4';
  if (has('b7')) return 'dominant';
  return has('#5') ? 'augmented' : 'major';
}

function sound({ intervals }: ChordType): number {
  return intervals.reduce((set, interval) => set | (1 << chroma(interval)), 0);
}

/** Understands a chord type that the table lacks: 'Δ7' gives the type M7, and 'm7b9' a type of its own. */
export function chordFromParts(suffix: string): ChordType | undefined {
  const plain = SYNONYMS.reduce((text, [sign, spelling]) => text.replace(sign, spelling), suffix);
  const known = CHORD_TYPES.get(plain);
  if (known) return known;

  const [body = '', triad, major, top] = BODY.exec(plain) ?? [];
  const changes: string[] = plain.slice(body.length).match(CHANGE) ?? [];
  if (body + changes.join('') !== plain) return undefined;
  const degrees = [...new Set(changes.reduce(applyChange, bodyDegrees(triad, major !== undefined, top)))];
  degrees.sort((a, b) => Number(a.replace(/\D/, '')) - Number(b.replace(/\D/, '')));

  const type = chordType(plain, familyOf(degrees), degrees);
  const alike = [...CHORD_TYPES.values()].filter((named) => sound(named) === sound(type));
  return alike.find((named) => named.family === type.family) ?? alike[0] ?? type;
}
