import { EMPTY_PART, partName, partOf, type Leadsheet } from '../model/leadsheet/leadsheet';
import { transposeSheet } from '../model/leadsheet/transpose';
import { writeJson } from '../model/notation/json';
import { writeLeadsheet } from '../model/notation/write-leadsheet';
import { Refusal } from '../model/refusal';
import type { Vocabulary } from '../model/vocabulary/vocabulary';
import { LARGEST_FILE, TOO_LARGE } from '../storage/read-text';
import type { ExportOptions, FormatName } from './formats';
import type { PrintOptions } from './print/style';

export type OnProgress = (share: number) => void;
type Contents = string | Uint8Array;

export interface ExportJob {
  readonly sheet: Leadsheet;
  readonly format: FormatName;
  readonly options: ExportOptions;
  /** Says what the chords are. */
  readonly vocabulary: Vocabulary;
}

type Renderer = (job: ExportJob, onProgress: OnProgress) => Contents | Promise<Contents>;

function leadsheetText({ sheet }: ExportJob): string {
  const text = writeLeadsheet(sheet);
  if (Buffer.byteLength(text) > LARGEST_FILE) throw new Refusal(`${TOO_LARGE}; export fewer parts`);
  return text;
}

function printOptions({ options: { paper, colors }, vocabulary }: ExportJob): PrintOptions {
  return { paper, colors, vocabulary };
}

/** Each format loads only the code that it needs. */
const RENDERERS: Readonly<Record<FormatName, Renderer>> = {
  ls: leadsheetText,
  json: ({ sheet }) => writeJson(sheet),
  mid: async ({ sheet, options: { band }, vocabulary }) =>
    (await import('./midi/midi-file')).midiFile(sheet, { band, vocabulary }),
  wav: async ({ sheet, options: { band }, vocabulary }, onProgress) =>
    (await import('./midi/wav')).renderWav(sheet, { band, vocabulary }, onProgress),
  pdf: async (job, onProgress) =>
    (await import('./print/pdf')).writePdf(job.sheet, printOptions(job), onProgress),
  svg: async (job, onProgress) =>
    (await import('./print/svg')).writeSvg(job.sheet, printOptions(job), onProgress),
  musicxml: async (job, onProgress) =>
    (await import('./musicxml/musicxml')).writeMusicXml(job.sheet, printOptions(job), onProgress),
};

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
export async function render(job: ExportJob, onProgress: OnProgress): Promise<Contents> {
  const { sheet, format, options } = job;
  const parts = options.parts ?? (format === 'pdf' || format === 'svg' ? partsToPrint(sheet) : undefined);
  const chosen = parts ? withParts(sheet, parts) : sheet;
  const moved = options.transpose === 0 ? chosen : transposeSheet(chosen, options.transpose);
  return RENDERERS[format]({ ...job, sheet: moved }, onProgress);
}
