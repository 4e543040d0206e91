import { CONCERT } from '../model/leadsheet/instrument';
import { EMPTY_PART, partName, partOf, type Leadsheet } from '../model/leadsheet/leadsheet';
import { asWritten, transposeSheet } from '../model/leadsheet/transpose';
import { Refusal } from '../model/refusal';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { formatNamed, type ExportOptions, type FileContents, type OnProgress } from './formats';

export interface ExportJob {
  readonly sheet: Leadsheet;
  /** Its name, since a job may go to another thread. */
  readonly format: string;
  readonly options: ExportOptions;
  /** Says what the chords are. */
  readonly vocabulary: Vocabulary;
}

/** A part keeps the name that it had among the others: the third chorus alone is still Chorus 3. */
function withParts(sheet: Leadsheet, indices: readonly number[]): Leadsheet {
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

/** What a file of some format holds for a sheet. */
export async function render(job: ExportJob, onProgress: OnProgress): Promise<FileContents> {
  const { sheet, options, vocabulary } = job;
  const format = formatNamed(job.format);
  if (!format) throw new Error(`no format is named ${job.format}`);
  const parts = options.parts ?? (format.asks?.includes('paper') ? partsToPrint(sheet) : undefined);
  const chosen = parts ? withParts(sheet, parts) : sheet;
  const moved = options.transpose === 0 ? chosen : transposeSheet(chosen, options.transpose);
  const instrument = format.asks?.includes('instrument') ? options.instrument : undefined;
  return format.write(asWritten(moved, instrument ?? CONCERT), { ...options, vocabulary }, onProgress);
}
