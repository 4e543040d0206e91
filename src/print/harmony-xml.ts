import { isNoChord, parseChordSymbol, type ChordSymbol } from '../model/theory/chord-symbol';
import { accidentalOf, rootName, type Tone } from '../model/theory/tone';
import { element, leaf } from './xml';

/** MusicXML's kinds in the degrees of our chord types. Of two that are as near a chord, the first is taken. */
const KINDS = Object.entries({
  dominant: '1 3 5 b7',
  'major-seventh': '1 3 5 7',
  'half-diminished': '1 b3 b5 b7',
  'minor-seventh': '1 b3 5 b7',
  'major-minor': '1 b3 5 7',
  'diminished-seventh': '1 b3 b5 6',
  'major-sixth': '1 3 5 6',
  'minor-sixth': '1 b3 5 6',
  major: '1 3 5',
  minor: '1 b3 5',
  augmented: '1 3 #5',
  diminished: '1 b3 b5',
  'suspended-fourth': '1 4 5',
  'suspended-second': '1 2 5',
  'dominant-13th': '1 3 5 b7 9 13',
  'major-13th': '1 3 5 7 9 13',
  'minor-13th': '1 b3 5 b7 9 11 13',
  'dominant-11th': '1 5 b7 9 11',
  'minor-11th': '1 b3 5 b7 9 11',
  'dominant-ninth': '1 3 5 b7 9',
  'major-ninth': '1 3 5 7 9',
  'minor-ninth': '1 b3 5 b7 9',
  power: '1 5',
  pedal: '1',
}).map(([kind, degrees]) => ({ kind, degrees: degrees.split(' ') }));

interface Change {
  readonly type: 'add' | 'alter' | 'subtract';
  readonly value: number;
  readonly alter: number;
}

const numberOf = (degree: string): number => Number(degree.replace(/\D/, ''));
const signOf = (degree: string): number => (degree.startsWith('b') ? -1 : degree.startsWith('#') ? 1 : 0);

function changesFrom(base: readonly string[], degrees: readonly string[]): Change[] {
  const missing = new Map(base.filter((own) => !degrees.includes(own)).map((own) => [numberOf(own), own]));
  const changes = degrees
    .filter((degree) => !base.includes(degree))
    .map((degree): Change => {
      const value = numberOf(degree);
      const replaced = missing.get(value);
      missing.delete(value);
      if (replaced) return { type: 'alter', value, alter: signOf(degree) - signOf(replaced) };
      // An added degree is measured from a dominant chord's, whose seventh is flat.
      return { type: 'add', value, alter: signOf(degree) + (value === 7 ? 1 : 0) };
    });
  return [...changes, ...[...missing.keys()].map((value): Change => ({ type: 'subtract', value, alter: 0 }))];
}

/** The kind that needs the fewest changes, where taking a tone away, or a wrong third or seventh, counts double. */
function nearestKind(degrees: readonly string[]): { kind: string; changes: Change[] } {
  const cost = ({ changes }: { changes: Change[] }): number =>
    changes.length +
    changes.filter(
      ({ type, value }) => type === 'subtract' || value === 3 || (type === 'alter' && value === 7),
    ).length;
  return KINDS.map(({ kind, degrees: base }) => ({ kind, changes: changesFrom(base, degrees) })).reduce(
    (best, other) => (cost(other) < cost(best) ? other : best),
  );
}

function toneXml(name: 'root' | 'bass', tone: Tone): string {
  const alter = accidentalOf(tone);
  return element(
    name,
    {},
    leaf(`${name}-step`, rootName(tone).charAt(0)),
    alter !== 0 && leaf(`${name}-alter`, alter),
  );
}

function chordXml({ root, suffix, type, bass, over }: ChordSymbol): string {
  const { kind, changes } = type ? nearestKind(type.degrees) : { kind: 'other', changes: [] };
  // The kind's text is the whole suffix, so the degrees are there for their meaning only.
  const degrees = changes.map((change) =>
    element(
      'degree',
      { 'print-object': 'no' },
      leaf('degree-value', change.value),
      leaf('degree-alter', change.alter),
      leaf('degree-type', change.type),
    ),
  );
  return [
    toneXml('root', root),
    leaf('kind', kind, { text: suffix.replace(/_$/, '') }),
    bass === undefined ? '' : toneXml('bass', bass),
    ...degrees,
    over ? chordXml(over) : '',
  ].join('');
}

/** Text in a chord's place. The schema wants a root even so; it is not printed. */
function rootlessXml(text: string, kind: 'none' | 'other'): string {
  return element('root', {}, leaf('root-step', 'C', { text: '' })) + leaf('kind', kind, { text });
}

const written = new Map<string, string>();

/** What a harmony element says of a symbol: root, kind, bass and degrees, for each chord of a polychord. */
export function harmonyXml(symbol: string): string {
  if (isNoChord(symbol)) return rootlessXml('N.C.', 'none');
  const chord = parseChordSymbol(symbol);
  const xml = written.get(symbol) ?? (chord ? chordXml(chord) : rootlessXml(symbol, 'other'));
  written.set(symbol, xml);
  return xml;
}
