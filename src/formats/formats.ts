// The one table of formats, and how a file's format is told.
import { extname } from 'node:path';
import type { Practice } from '../model/band/passes';
import type { Styles } from '../model/band/style/find-style';
import type { Instrument } from '../model/theory/instruments';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { writeJson } from '../model/notation/json';
import type { Review } from '../model/review/review';
import type { ChordStyle } from '../model/theory/chord-style';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { decode } from '../storage/decode';
import { unlessRefused } from '../storage/failure';
import { LARGEST_SCORE, readBytes, withinLimit } from '../storage/read-text';
import { leadsheetText } from '../storage/styles';
import type { Paper } from '../storage/settings';
import { chartImporterOf } from './chart/importer';
import { trackOptions } from './midi/backing-track';
import { midiFile } from './midi/midi-file';
import { writeMusicXml } from './musicxml/musicxml';
import type { ReadOptions, Tune } from './reading/reader';
import type { TunesIn } from './set/set-file';
import type { SetList } from './set/set-list';

export interface ExportOptions {
  /** Counted from 0; when missing, every part but the empty ones of a page. None leaves a chord chart. */
  readonly parts?: readonly number[];
  /** Whether notes are coloured by their role in the chord. */
  readonly colors: boolean;
  readonly paper: Paper;
  /** Semitones. */
  readonly transpose: number;
  /** Whether the rhythm section plays in a MIDI file or a recording. */
  readonly band: boolean;
  /** Makes a backing track of those. */
  readonly practice?: Practice;
  /** A recording has a player's timing and touch unless it is exact, and a MIDI file only if it is as played. */
  readonly exact?: boolean;
  readonly asPlayed?: boolean;
  /** Whether a page or score goes without repeat signs. */
  readonly writtenOut?: boolean;
  /** How a page spells its chords, and whether it has empty staves in place of slashes. */
  readonly chordStyle?: ChordStyle;
  readonly blank?: boolean;
  /** One for each of `parts`, to print with it. The sheet is then the one that was reviewed, at written pitch already. */
  readonly reviews?: readonly Review[];
  /** Whose pages they are. Empty leaves a line for the name. */
  readonly student?: string;
  /** Whether the tunes of a book follow each other down the page, as licks do. */
  readonly sharesPages?: boolean;
  /** Which of its performances, and in what styles if not the installed ones. */
  readonly seed?: number;
  readonly styles?: Styles;
  /** Whose written pitch a page or score is in; concert pitch when missing. */
  readonly instrument?: Instrument;
  /** Told of anything that the format cannot hold as it is in the sheet. */
  readonly warn?: (warning: string) => void;
}

/** Told what share of a long job is done, from 0 to 1. */
export type OnProgress = (share: number) => void;
export type FileContents = string | Uint8Array;

/** Most read the bytes alone. A set list names other files, so it needs its own path and a way to open them. */
type FileReader = (
  bytes: Buffer,
  options: ReadOptions,
  path: string,
  tunesIn: TunesIn,
) => readonly Tune[] | Promise<SetList>;

export interface Importer {
  readonly extensions: readonly string[];
  /** Tells the format by a file's text, or by its bytes as Latin-1 if it is not text. */
  readonly signature?: RegExp;
  /** In bytes, if its files may be larger than others. */
  readonly largest?: number;
  readonly load: () => Promise<FileReader>;
}

interface Row {
  /** Also its usual extension, unless it has another. */
  readonly name: string;
  readonly description: string;
  readonly importer?: Importer;
}

export type WriteOptions = ExportOptions & { readonly vocabulary: Vocabulary };

/** One file that is being made of several tunes. */
export interface Book {
  add(sheet: Leadsheet, options: WriteOptions, onProgress: OnProgress): unknown;
  finish(onProgress: OnProgress): FileContents | Promise<FileContents>;
}

/** One that can be written. */
export interface Format extends Row {
  readonly extension?: string;
  readonly otherExtension?: string;
  readonly isText?: boolean;
  /** Whether standard output can take several, one to a line. */
  readonly isOneLine?: boolean;
  /** What its dialog asks besides parts and transposition. A format that asks for paper leaves out empty parts. */
  readonly asks?: readonly (
    'paper' | 'colors' | 'band' | 'asPlayed' | 'instrument' | 'writtenOut' | 'chordStyle' | 'blank'
  )[];
  readonly write: (
    sheet: Leadsheet,
    options: WriteOptions,
    onProgress: OnProgress,
  ) => FileContents | Promise<FileContents>;
  /** Only where a file can hold several tunes. */
  readonly startBook?: (title: string, options: WriteOptions) => Promise<Book>;
}

/** What the editor saves, and what a file is taken for unless its content or extension names another format. */
export const LEADSHEET = {
  name: 'ls',
  description: 'leadsheet for Impro-Visor',
  isText: true,
  write: (sheet, { styles }) => withinLimit(leadsheetText(sheet, styles), { remedy: 'export fewer parts' }),
} satisfies Format;

/** What goes to a printer. */
export const PDF: Format = {
  name: 'pdf',
  description: 'engraved pages, for printing',
  asks: ['paper', 'colors', 'instrument', 'writtenOut', 'chordStyle', 'blank'],
  write: async (...job) => (await import('./print/pdf')).writePdf(...job),
  startBook: async (title, options) =>
    options.sharesPages
      ? new (await import('./print/short-tunes')).ShortTunesBook(title, options)
      : new (await import('./print/book')).PdfBook(title, options),
};

/** Any text may be a title, so a set list is told by its extension alone. */
export const SET_LIST = {
  name: 'set',
  description: 'set list',
  importer: {
    extensions: ['set'],
    load: async () => {
      const { readSet } = await import('./set/set-file');
      return (bytes, _, path, tunesIn) => readSet(bytes, path, tunesIn);
    },
  },
} satisfies Row;

/** It opens with a bracket, as a leadsheet does, so it is told by its extension too. */
const VOCABULARY = {
  name: 'voc',
  description: 'cells and licks',
  importer: { extensions: ['voc'], load: async () => (await import('./vocabulary-file')).readLicks },
} satisfies Row;

/** Readers, the engraver and the synthesizer are heavy, so they load on demand. */
const TABLE: readonly (Format | Row)[] = [
  PDF,
  {
    name: 'svg',
    description: 'engraved pages, as one picture',
    isText: true,
    asks: ['paper', 'colors', 'instrument', 'writtenOut', 'chordStyle', 'blank'],
    write: async (...job) => (await import('./print/svg')).writeSvg(...job),
  },
  {
    name: 'musicxml',
    otherExtension: 'xml',
    description: 'for MuseScore, Sibelius, Dorico and Finale',
    isText: true,
    asks: ['colors', 'instrument', 'writtenOut'],
    write: writeMusicXml,
    importer: {
      extensions: ['musicxml', 'xml', 'mxl', 'mscz', 'mscx'],
      largest: LARGEST_SCORE,
      signature:
        /^\s*<[^]{0,2000}?(score-(part|time)wise|<museScore)|^PK[^]*?(recordare\.musicxml|META-INF\/container)/,
      load: async () => (await import('./musicxml/read-musicxml')).readMusicXml,
    },
  },
  {
    name: 'mid',
    otherExtension: 'midi',
    description: 'MIDI file, with the band',
    asks: ['band', 'asPlayed'],
    write: async (sheet, options) => midiFile(sheet, await trackOptions(sheet, options)),
    importer: {
      extensions: ['mid', 'midi', 'kar'],
      signature: /^(RIFF[^]{16})?MThd/,
      load: async () => (await import('./midi/read-midi')).readMidi,
    },
  },
  {
    name: 'wav',
    description: 'recording by the built-in synthesizer',
    asks: ['band'],
    write: async (sheet, options, onProgress) =>
      (await import('./midi/wav')).renderWav(sheet, await trackOptions(sheet, options), onProgress),
  },
  {
    name: 'ireal',
    extension: 'html',
    description: 'a page with a link for iReal Pro; chords only',
    isText: true,
    importer: {
      extensions: ['html', 'htm'],
      signature: /^(?![^]{0,500}<score-)[^]*?irealb(ook)?:\/\//i,
      load: async () => (await import('./ireal/read-ireal')).readIreal,
    },
    write: async (sheet, { warn }) => (await import('./ireal/write-ireal')).writeIreal(sheet, warn),
    startBook: async (title) => {
      const { playlistOf, writeIreal } = await import('./ireal/write-ireal');
      const pages: string[] = [];
      return {
        add: (sheet, { warn }) => pages.push(writeIreal(sheet, warn)),
        finish: () => playlistOf(pages, title),
      };
    },
  },
  { name: 'json', description: 'notes and chords as data', isText: true, isOneLine: true, write: writeJson },
  {
    name: 'abc',
    description: 'tunes as text',
    importer: {
      extensions: ['abc'],
      signature: /^%abc|^[^<]{0,4000}?(?<![^\r\n])X: *\d+[^\r\n]{0,80}[\r\n]+[A-Z%]/,
      load: async () => (await import('./abc/read-abc')).readAbc,
    },
  },
  SET_LIST,
  VOCABULARY,
  LEADSHEET,
];

export const FORMATS = TABLE.filter((row) => 'write' in row);
const IMPORTERS = TABLE.flatMap(({ importer }) => importer ?? []);

/** Other formats show what they are within so many bytes; further on, a leadsheet may be quoting one. */
const HEAD = 512;
/** Enough to tell most files, and to spare decoding a large one twice. */
const PAGE = 8192;

function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

export function formatNamed(name: string): Format | undefined {
  return FORMATS.find((format) => [format.name, format.extension, format.otherExtension].includes(name));
}

/** The format that a file's extension names. */
export function formatOf(path: string): Format | undefined {
  return formatNamed(extensionOf(path));
}

function importerNamed(path: string): Importer | undefined {
  return IMPORTERS.find(({ extensions }) => extensions.includes(extensionOf(path)));
}

export function isSetName(path: string): boolean {
  return extensionOf(path) === SET_LIST.name;
}

/** A file's bytes, up to the limit of the format that its name gives. */
export function readMusicFile(path: string): Buffer {
  return readBytes(path, importerNamed(path)?.largest);
}

/** Whether a name says that the file holds music. */
export function isMusicName(path: string): boolean {
  return formatOf(path) === LEADSHEET || importerNamed(path) !== undefined;
}

function textOf(bytes: Buffer): string {
  return unlessRefused(
    () => decode(bytes),
    () => bytes.toString('latin1', 0, HEAD),
  );
}

/** By content, and failing that by extension. A leadsheet needs none. */
export function importerOf(path: string, bytes: Buffer): Pick<Importer, 'load' | 'largest'> | undefined {
  if (isSetName(path)) return SET_LIST.importer;
  if (extensionOf(path) === VOCABULARY.name) return VOCABULARY.importer;
  const [isLeadsheet, named] = [formatOf(path) === LEADSHEET, importerNamed(path)];
  const chart = (): ReturnType<typeof chartImporterOf> => chartImporterOf(bytes, !isLeadsheet && !named);
  for (const length of isLeadsheet ? [HEAD] : [PAGE, bytes.length]) {
    const text = textOf(bytes.subarray(0, length));
    // Only a leadsheet, a vocabulary or a typed chart opens with a bracket.
    if (/^\s*\(/.test(text)) return isLeadsheet ? undefined : chart();
    const importer = IMPORTERS.find(({ signature }) => signature?.test(text));
    if (importer) return importer;
  }
  return chart() ?? named;
}

/** A link holds its tunes, and stands wherever a file's name may. */
export function isLink(text: string): boolean {
  return /^irealb(ook)?:\/\//i.test(text);
}

export function fileFor(
  stem: string,
  { name, extension = name }: Pick<Format, 'name' | 'extension'>,
): string {
  return `${stem}.${extension}`;
}

export function withExtension(path: string, format: Pick<Format, 'name' | 'extension'>): string {
  return path.toLowerCase().endsWith(fileFor('', format)) ? path : fileFor(path, format);
}

/** A leadsheet may also be saved as plain text. */
export function nameToSave(path: string): string {
  return /\.txt$/i.test(path) ? path : withExtension(path, LEADSHEET);
}
