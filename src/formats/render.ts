// Prepares a sheet for export: its parts, its transposition and its player's instrument.
import { outOfRangeWarning } from '../model/describe/out-of-range';
import { withoutSpareBars } from '../model/leadsheet/bars';
import { EMPTY_PART, partName, partOf, type Leadsheet } from '../model/leadsheet/leadsheet';
import { asWritten, transposeSheet } from '../model/leadsheet/transpose';
import { Refusal } from '../model/refusal';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { formatNamed, type ExportOptions, type FileContents, type Format, type OnProgress } from './formats';

export interface ExportJob {
  readonly sheet: Leadsheet;
  /** Its name, since a job may go to another thread. */
  readonly format: string;
  readonly options: ExportOptions;
  /** Says what the chords are. */
  readonly vocabulary: Vocabulary;
}

export interface BookTune {
  /** For messages. */
  readonly name: string;
  readonly sheet: Leadsheet;
  /** Where they differ from the book's. */
  readonly options?: Partial<ExportOptions>;
}

export interface BookJob extends Omit<ExportJob, 'sheet'> {
  readonly title: string;
  readonly tunes: readonly BookTune[];
}

/** A part keeps the name that it had among the others: the third chorus alone is still Chorus 3. */
export function withOnlyParts(sheet: Leadsheet, indices: readonly number[]): Leadsheet {
  const parts = indices.map((index, place) => {
    const part = partOf(sheet, index);
    if (index >= sheet.parts.length)
      throw new Refusal(`there is no part ${index + 1}; the leadsheet has ${sheet.parts.length}`);
    return index === place ? part : { ...part, title: partName(sheet, index) };
  });
  return { ...sheet, parts: parts.length > 0 ? parts : [EMPTY_PART] };
}

/** Paper is not spent on choruses without notes. If all are so, the first is the chord chart. */
function partsToPrint({ parts }: Leadsheet): number[] {
  const written = [...parts.keys()].filter((index) => parts[index]?.notes.length);
  return written.length > 0 ? written : [0];
}

function formatFor({ format: name }: Pick<ExportJob, 'format'>): Format {
  const format = formatNamed(name);
  if (!format) throw new Error(`no format is named ${name}`);
  return format;
}

function prepared(whole: Leadsheet, format: Format, options: ExportOptions): Leadsheet {
  if (options.reviews) return withOnlyParts(whole, options.parts ?? []);
  const isPrinted = format.asks?.includes('paper');
  const sheet = isPrinted ? withoutSpareBars(whole) : whole;
  const parts = options.parts ?? (isPrinted ? partsToPrint(sheet) : undefined);
  const chosen = parts ? withOnlyParts(sheet, parts) : sheet;
  const moved = options.transpose === 0 ? chosen : transposeSheet(chosen, options.transpose);
  const instrument = format.asks?.includes('instrument') ? options.instrument : undefined;
  if (!instrument) return moved;
  const written = asWritten(moved, instrument);
  const warning = outOfRangeWarning(written, instrument);
  if (warning) options.warn?.(warning);
  return written;
}

/** What a file of some format holds for a sheet. */
export async function render(job: ExportJob, onProgress: OnProgress): Promise<FileContents> {
  const { sheet, options, vocabulary } = job;
  const format = formatFor(job);
  return format.write(prepared(sheet, format, options), { ...options, vocabulary }, onProgress);
}

/** The progress of one of several equal steps, as that of the whole job. */
export function stepOf(onProgress: OnProgress, step: number, steps: number): OnProgress {
  return (share) => onProgress((step + share) / steps);
}

/** The share of a book's time that goes into its tunes, before they are bound. */
const ADDING = 0.8;

/** One file of several tunes. A tune that is refused is left out, and `onLeftOut` is told why. */
export async function renderBook(
  job: BookJob,
  onProgress: OnProgress,
  onLeftOut: (refusal: Refusal) => void,
): Promise<FileContents> {
  const { title, tunes, vocabulary } = job;
  const [format, options] = [formatFor(job), { ...job.options, vocabulary }];
  const book = await format.startBook?.(title, options);
  if (!book) throw new Error(`${format.name} holds one tune`);
  let added = 0;
  for (const [index, { name, sheet, options: differing }] of tunes.entries()) {
    const own = {
      ...options,
      ...differing,
      warn: (warning: string) => options.warn?.(`${name}: warning: ${warning}`),
    };
    try {
      await book.add(prepared(sheet, format, own), own, stepOf(onProgress, index, tunes.length / ADDING));
      added++;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      onLeftOut(new Refusal(`${name}: ${error.message}`));
    }
  }
  if (added === 0) throw new Refusal('not written, since there is no tune to put in it');
  return book.finish((share) => onProgress(ADDING + (1 - ADDING) * share));
}
