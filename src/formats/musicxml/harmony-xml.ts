import { remembered } from '../../model/remembered';
import { writtenDegrees } from '../../model/theory/chord-suffix';
import { isNoChord, parseChordSymbol, type ChordSymbol } from '../../model/theory/chord-symbol';
import { accidentalOf, degreeAccidental, degreeNumber, rootName, type Tone } from '../../model/theory/tone';
import { EMPTY_VOCABULARY, perVocabulary, type Vocabulary } from '../../model/vocabulary/vocabulary';
import { KINDS } from './kinds';
import { ownDegrees } from './own-degrees';
import { element, leaf } from './xml';

interface Change {
  readonly type: 'add' | 'alter' | 'subtract';
  readonly value: number;
  readonly alter: number;
}

function changesFrom(base: readonly string[], degrees: readonly string[]): Change[] {
  const missing = new Map(
    base.filter((own) => !degrees.includes(own)).map((own) => [degreeNumber(own), own]),
  );
  const changes = degrees
    .filter((degree) => !base.includes(degree))
    .map((degree): Change => {
      const [value, accidental] = [degreeNumber(degree), degreeAccidental(degree)];
      const replaced = missing.get(value);
      missing.delete(value);
      if (replaced) return { type: 'alter', value, alter: accidental - degreeAccidental(replaced) };
      // An added degree is measured from a dominant chord's, whose seventh is flat.
      return { type: 'add', value, alter: accidental + (value === 7 ? 1 : 0) };
    });
  return [...changes, ...[...missing.keys()].map((value): Change => ({ type: 'subtract', value, alter: 0 }))];
}

/** As on any chart, a thirteenth chord need not sound its eleventh, nor an eleventh chord its major third. */
function goesWithoutSaying(kind: string, { type, value }: Change): boolean {
  if (type !== 'subtract') return false;
  return value === 3 ? kind === 'dominant-11th' : value === 11 && /^(dominant|major)-13th$/.test(kind);
}

/** Taking a tone away is a larger change than adding one, and so is altering what gives the kind its name. */
function cost(base: readonly string[], { type, value }: Change): number {
  const own = base.find((degree) => degreeNumber(degree) === value);
  if (type === 'subtract') return value > 5 || own === 'b5' ? 4 : 2;
  return value === 3 || (own && own !== '5' && value <= 7) ? 3 : 1;
}

/** The kind that needs the least change. */
function nearestKind(degrees: readonly string[]): { kind: string; changes: Change[] } {
  return KINDS.map(({ kind, degrees: base }) => {
    const changes = changesFrom(base, degrees).filter((change) => !goesWithoutSaying(kind, change));
    // C7b9 is a seventh chord with an added tone, not a ninth chord with an altered one.
    const isMisnamed = base.length > 4 && !degrees.includes(base.at(-1) ?? '');
    return {
      kind,
      changes,
      total: changes.reduce((sum, change) => sum + cost(base, change), isMisnamed ? 9 : 0),
    };
  }).reduce((best, other) => (other.total < best.total ? other : best));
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

function chordXml(chord: ChordSymbol, vocabulary: Vocabulary): string {
  const { root, suffix, type, bass, over } = chord;
  const spelled = ownDegrees(vocabulary, chord) ?? (type && writtenDegrees(suffix, type));
  const { kind, changes } = spelled ? nearestKind(spelled) : { kind: 'other', changes: [] };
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
    over ? chordXml(over, vocabulary) : '',
  ].join('');
}

/** Text in a chord's place. The schema wants a root even so; it is not printed. */
function rootlessXml(text: string, kind: 'none' | 'other'): string {
  return element('root', {}, leaf('root-step', 'C', { text: '' })) + leaf('kind', kind, { text });
}

const xmlOf = perVocabulary((vocabulary) =>
  remembered((symbol: string) => {
    if (isNoChord(symbol)) return rootlessXml('N.C.', 'none');
    const chord = parseChordSymbol(symbol);
    return chord && (chord.type ?? !chord.afterBass)
      ? chordXml(chord, vocabulary)
      : rootlessXml(symbol, 'other');
  }),
);

/** What a harmony element says of a symbol: root, kind, bass and degrees, for each chord of a polychord. */
export function harmonyXml(symbol: string, vocabulary = EMPTY_VOCABULARY): string {
  return xmlOf(vocabulary)(symbol);
}
