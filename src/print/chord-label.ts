import { isNoChord, parseChordSymbol, type ChordSymbol } from '../model/theory/chord-symbol';
import { rootName, type Tone } from '../model/theory/tone';

/** Part of a chord symbol. Its size and its rise above the base line are shares of the root's size. */
export interface LabelRun {
  readonly text: string;
  readonly size: number;
  readonly rise: number;
}

/** A row of runs; a polychord has a row for each chord, from the top. */
export type ChordLabel = readonly (readonly LabelRun[])[];

const SMALL = 0.8;
const RAISED = 0.24;
const LONGEST_UNKNOWN = 16;

/** What follows the root, with the signs that plain text has to do without: 'h7' is 'ø7', '7b9' is '7♭9'. */
function printedSuffix(suffix: string): string {
  return suffix
    .replace(/_$/, '')
    .replace(/b(?=\d)/g, '♭')
    .replaceAll('#', '♯')
    .replace(/^h(?=\d)/, 'ø')
    .replace(/^(Bass|Note)$/, ' $1');
}

/** The ring of a diminished chord is raised. So are flats and sharps, a little, or they would read as letters. */
function suffixRuns(suffix: string): LabelRun[] {
  return printedSuffix(suffix)
    .split(/([♭♯°º˚+]|^o(?!m))/)
    .filter((text) => text !== '')
    .map((text) => {
      if (/^[o°º˚]$/.test(text)) return { text: 'o', size: 0.7, rise: 0.4 };
      // The jazz hand's plus is too small to read at a glance.
      if (text === '+') return { text, size: 1.25, rise: -0.05 };
      return { text, size: SMALL, rise: /^[♭♯]$/.test(text) ? 0.08 : 0 };
    });
}

function toneRuns(tone: Tone, size: number): LabelRun[] {
  const [letter = '', sign] = rootName(tone);
  const accidental = sign ? [{ text: sign === 'b' ? '♭' : '♯', size: size * 0.85, rise: size * RAISED }] : [];
  return [{ text: letter, size, rise: 0 }, ...accidental];
}

function rowsOf({ root, suffix, bass, over }: ChordSymbol): LabelRun[][] {
  const row = [
    ...toneRuns(root, 1),
    ...suffixRuns(suffix),
    ...(bass === undefined ? [] : [{ text: '/', size: SMALL, rise: 0 }, ...toneRuns(bass, 0.85)]),
  ];
  return [row, ...(over ? rowsOf(over) : [])];
}

/** A chord symbol as a copyist letters it, in the user's own spelling. */
export function chordLabel(symbol: string): ChordLabel {
  const chord = parseChordSymbol(symbol);
  if (chord) return rowsOf(chord);
  const letters = [...symbol];
  const text = letters.length > LONGEST_UNKNOWN ? `${letters.slice(0, LONGEST_UNKNOWN).join('')}…` : symbol;
  return [[{ text: isNoChord(symbol) ? 'N.C.' : text, size: SMALL, rise: 0 }]];
}
