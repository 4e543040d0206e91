import { plainText } from '../../model/plain-text';
import { remembered } from '../../model/remembered';
import { readSuffix } from '../../model/theory/chord-suffix';
import {
  isNoChord,
  NO_CHORD,
  parseChordSymbol,
  savedSymbol,
  type ChordSymbol,
} from '../../model/theory/chord-symbol';
import type { ChordType } from '../../model/theory/chord-types';
import { chroma, rootName, simplify } from '../../model/theory/tone';

/** The qualities that the app knows and plays; of two for one chord, the usual one is first. */
const QUALITIES = `5 2 add9 + o sus - ^7 -7 7 7sus h7 o7 ^9 ^13 6 69 ^7#11 ^9#11 ^7#5 -6 -69 -^7 -^9 -9 -11 h9
  -b6 -#5 9 7b9 7#9 7#11 7b5 7#5 9#11 9b5 9#5 7b13 7#9#5 7#9b5 7#9#11 7b9#11 7b9b5 7b9#5 7b9#9 7b9b13 7alt 13 13#11
  13b9 13#9 7b9sus 7susadd3 9sus 13sus 7b13sus 11 o^7 ^ h -7b5`.split(/\s+/);

/** Where the same signs mean something else in a leadsheet. */
const MEANINGS: Readonly<Record<string, string>> = { '2': 'sus2', '-b6': 'maddb6', h7: 'm7b5', h9: 'm9b5' };

const CHORD = /^([A-GW][b#]?)(.*?)(\/[A-G][b#]?)?$/s;

const known = remembered((chord: string) => translated(chord, NO_CHORD));

/** Our symbol for one of iReal's: 'Bb-^7/F' is 'BbmM7/F'. `W` takes the chord before it. */
export function symbolOf(chord: string, before: string): string {
  return chord.startsWith('W') ? translated(chord, before) : known(chord);
}

function translated(chord: string, before: string): string {
  const [, root, written = '', bass = ''] = CHORD.exec(chord) ?? [];
  if (root === undefined) return NO_CHORD;
  if (root.startsWith('W')) {
    if (bass === '') return before;
    return isNoChord(before) ? `${bass.slice(1)}Bass` : before.replace(/\/[A-G][b#]?$/, '') + bass;
  }
  const quality = plainText(written).replaceAll('*', '').trim();
  // In a leadsheet, C- has a seventh.
  const suffix = Object.hasOwn(MEANINGS, quality) ? `${MEANINGS[quality]}` : quality.replace(/^-/, 'm');
  return savedSymbol(root + (readSuffix(suffix)?.plain ?? suffix.replace(/[|;]/g, '_')) + bass);
}

let qualities: Map<ChordType | string | undefined, string> | undefined;

function notesOf(type: ChordType | undefined): string {
  return [...new Set(type?.intervals.map(chroma))].sort().join();
}

function qualityOf({ suffix, type }: ChordSymbol): string | undefined {
  qualities ??= new Map(
    ['', ...QUALITIES].toReversed().flatMap((quality) => {
      const own = parseChordSymbol(symbolOf(`C${quality}`, ''));
      return [notesOf(own?.type), own?.type, `:${own?.suffix}`].map((key) => [key, quality] as const);
    }),
  );
  return type && (qualities.get(`:${suffix}`) ?? qualities.get(type) ?? qualities.get(notesOf(type)));
}

/** iReal's symbol for one of ours. A quality that the app lacks goes between asterisks, as it does there. */
export function irealChord(symbol: string): string {
  const chord = parseChordSymbol(symbol);
  if (!chord) return 'n';
  const { root, bass, over } = chord;
  const own = readSuffix(chord.suffix)?.plain ?? chord.suffix;
  const text = `${own}${over ? `\\${savedSymbol(symbol).split('\\').at(-1)}` : ''}`;
  const quality =
    (over ? undefined : qualityOf(chord)) ?? `*${text.replace(/[^\w#+^\\-]|LZ|XyQ|Kcl/g, '').slice(0, 30)}*`;
  return rootName(simplify(root)) + quality + (bass === undefined ? '' : `/${rootName(simplify(bass))}`);
}
