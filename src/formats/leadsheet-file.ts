import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { EMPTY_SHEET, type Leadsheet } from '../model/leadsheet/leadsheet';
import { formatDiagnostic, lostSomething, type Diagnostic } from '../model/notation/diagnostic';
import { writeLeadsheet } from '../model/notation/write-leadsheet';
import { Refusal } from '../model/refusal';
import { withFile } from '../storage/file-error';
import { bundledFolder } from '../storage/places';
import { readText, withinLimit } from '../storage/read-text';
import type { SheetFile } from '../storage/sheet-file';
import { isVocabularyName } from '../storage/vocabulary';
import { writeWhole } from '../storage/write-file';
import { readerOf } from './formats';

export interface OpenedFile {
  readonly sheet: Leadsheet;
  readonly file: SheetFile;
  /** A line each, naming file, place and cause. */
  readonly problems: readonly string[];
}

/** Refuses a file that gives no sheet at all; lesser problems come with the sheet. */
export function loadLeadsheet(path: string): {
  sheet: Leadsheet;
  diagnostics: readonly Diagnostic[];
  text: string;
} {
  const text = readText(path);
  if (isVocabularyName(path))
    throw new Refusal(`${path}: not a leadsheet, but a vocabulary; name it after --vocab`);
  const { sheet, diagnostics } = readerOf(path)(text);
  if (sheet) return { sheet, diagnostics, text };
  const fatal = diagnostics.filter(({ severity }) => severity === 'fatal');
  throw new Refusal(fatal.map((diagnostic) => formatDiagnostic(path, diagnostic)).join('; '));
}

export function openSheetFile(path: string): OpenedFile {
  const { sheet, diagnostics, text } = loadLeadsheet(path);
  const bundled = dirname(realpathSync(path)) === realpathSync(bundledFolder('leadsheets'));
  // The worst first, since there may be room for only one.
  const sorted = diagnostics.toSorted(
    (a, b) => Number(a.severity === 'warning') - Number(b.severity === 'warning'),
  );
  return {
    sheet,
    file: { path: resolve(path), text, lossy: lostSomething(diagnostics), bundled },
    problems: sorted.map((diagnostic) => formatDiagnostic(path, diagnostic)),
  };
}

/** A file that does not exist yet, in a folder that does, is a new leadsheet. */
export function openOrStart(path: string): OpenedFile {
  const isNew = existsSync(dirname(path)) && !withFile(path, () => statSync(path, { throwIfNoEntry: false }));
  return isNew ? { sheet: EMPTY_SHEET, file: { path: resolve(path) }, problems: [] } : openSheetFile(path);
}

/** Returns the text written. */
export function saveLeadsheet(path: string, sheet: Leadsheet): string {
  const text = withinLimit(writeLeadsheet(sheet), { path, remedy: 'delete some parts or bars' });
  writeWhole(path, text);
  return text;
}
