import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { formatDiagnostic, type Diagnostic } from '../model/notation/diagnostic';
import { readLeadsheet } from '../model/notation/read-leadsheet';
import { writeLeadsheet } from '../model/notation/write-leadsheet';
import { Refusal } from '../model/refusal';
import { LARGEST_FILE, readText, TOO_LARGE } from './read-text';
import { writeWhole } from './write-file';

export interface LoadedLeadsheet {
  readonly sheet: Leadsheet;
  readonly diagnostics: readonly Diagnostic[];
  /** What the file held, to tell later whether another program has changed it. */
  readonly text: string;
}

/** Refuses a file that gives no sheet at all; lesser problems come with the sheet. */
export function loadLeadsheet(path: string): LoadedLeadsheet {
  const text = readText(path);
  if (/\.voc$/i.test(path))
    throw new Refusal(`${path}: not a leadsheet, but a vocabulary; name it after --vocab`);
  const { sheet, diagnostics } = readLeadsheet(text);
  if (sheet) return { sheet, diagnostics, text };
  const fatal = diagnostics.filter(({ severity }) => severity === 'fatal');
  throw new Refusal(fatal.map((diagnostic) => formatDiagnostic(path, diagnostic)).join('; '));
}

/** Returns the text written. Refuses a sheet whose file would be too large to open again. */
export function saveLeadsheet(path: string, sheet: Leadsheet): string {
  const text = writeLeadsheet(sheet);
  if (Buffer.byteLength(text) > LARGEST_FILE)
    throw new Refusal(`${path}: ${TOO_LARGE}; delete some parts or bars`);
  writeWhole(path, text);
  return text;
}
