import { EMPTY_PART, partName, partOf, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { transposeSheet } from '../../model/leadsheet/transpose';
import { writeJson } from '../../model/notation/json';
import { writeLeadsheet } from '../../model/notation/write-leadsheet';
import { Refusal } from '../../model/refusal';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { PrintOptions } from '../../print/style';
import { LARGEST_FILE, TOO_LARGE } from '../../storage/read-text';
import type { ExportOptions, FormatName } from './formats';

export type OnProgress = (share: number) => void;
type Contents = string | Uint8Array;
type Renderer = (
  sheet: Leadsheet,
  options: ExportOptions,
  onProgress: OnProgress,
) => Contents | Promise<Contents>;

async function harmony(): Promise<Vocabulary> {
  return (await import('../../storage/vocabulary')).loadHarmony();
}

function leadsheetText(sheet: Leadsheet): string {
  const text = writeLeadsheet(sheet);
  if (Buffer.byteLength(text) > LARGEST_FILE) throw new Refusal(`${TOO_LARGE}; export fewer parts`);
  return text;
}

async function printOptions({ paper, colors }: ExportOptions): Promise<PrintOptions> {
  return { paper, vocabulary: colors ? await harmony() : undefined };
}

/** Each format loads only the code that it needs. */
const RENDERERS: Readonly<Record<FormatName, Renderer>> = {
  ls: leadsheetText,
  json: writeJson,
  mid: async (sheet, { band }) =>
    (await import('../../midi/midi-file')).midiFile(sheet, { band, vocabulary: await harmony() }),
  wav: async (sheet, { band }, onProgress) =>
    (await import('../../midi/wav')).renderWav(sheet, { band, vocabulary: await harmony() }, onProgress),
  pdf: async (sheet, options, onProgress) =>
    (await import('../../print/pdf')).writePdf(sheet, await printOptions(options), onProgress),
  svg: async (sheet, options, onProgress) =>
    (await import('../../print/svg')).writeSvg(sheet, await printOptions(options), onProgress),
  musicxml: async (sheet, options, onProgress) =>
    (await import('../../print/musicxml')).writeMusicXml(sheet, await printOptions(options), onProgress),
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

/** What a file of some format holds for a sheet. */
export async function render(
  sheet: Leadsheet,
  format: FormatName,
  options: ExportOptions,
  onProgress: OnProgress,
): Promise<Contents> {
  const chosen = options.parts ? withParts(sheet, options.parts) : sheet;
  const moved = options.transpose === 0 ? chosen : transposeSheet(chosen, options.transpose);
  return RENDERERS[format](moved, options, onProgress);
}
