import { extname } from 'node:path';

/** A format's name is also its extension. */
export const FORMATS = [
  { name: 'pdf', description: 'engraved pages, for printing', isText: false },
  { name: 'svg', description: 'engraved pages, as one picture', isText: true },
  { name: 'musicxml', description: 'for MuseScore, Sibelius, Dorico and Finale', isText: true },
  { name: 'mid', description: 'MIDI file, with the band', isText: false },
  { name: 'wav', description: 'recording by the built-in synthesizer', isText: false },
  { name: 'json', description: 'notes and chords as data', isText: true },
  { name: 'ls', description: 'leadsheet for Impro-Visor', isText: true },
] as const;

export type FormatName = (typeof FORMATS)[number]['name'];

export const PAPERS = ['a4', 'letter'] as const;

export interface ExportOptions {
  /** Counted from 0; when missing, every part but the empty ones of a page. None leaves a chord chart. */
  readonly parts?: readonly number[];
  /** Whether notes are coloured by their role in the chord. */
  readonly colors: boolean;
  readonly paper: (typeof PAPERS)[number];
  /** Semitones. */
  readonly transpose: number;
  /** Whether the rhythm section plays in a MIDI file or a recording. */
  readonly band: boolean;
}

const OTHER_EXTENSIONS: Readonly<Record<string, string>> = { midi: 'mid', xml: 'musicxml' };

/** The format that a file's extension names. */
export function formatOf(path: string): FormatName | undefined {
  const extension = extname(path).slice(1).toLowerCase();
  return FORMATS.find(({ name }) => name === (OTHER_EXTENSIONS[extension] ?? extension))?.name;
}
