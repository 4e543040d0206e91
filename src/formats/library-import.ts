// Puts a tune of any format into a library, for the `import` command and for the editor.
import { count } from '../model/describe/describe';
import type { Leadsheet } from '../model/leadsheet/leadsheet';
import { titleStem } from '../storage/file-name';
import type { Library } from '../storage/library';
import { shortPath } from '../storage/places';
import type { Tune } from './reading/reader';
import { stemOf, type TuneFile } from './tune-file';

/** Says whether the tune was new. A leadsheet keeps its file's name, and any other goes by its title. */
export function addToLibrary(library: Library, file: TuneFile, tune: Tune, sheet: Leadsheet): boolean {
  const stem = file.text === undefined && sheet.title ? titleStem(sheet.title) : stemOf(file, tune);
  return library.add(sheet, stem, file.text);
}

/** 'imported 12 tunes into ~/tunes; 3 there already'. */
export function importOutcome(
  { folder }: Library,
  { added, known, failed }: Readonly<Record<'added' | 'known' | 'failed', number>>,
): string {
  const outcome = [
    `imported ${count(added, 'tune')} into ${shortPath(folder)}`,
    known > 0 && `${known} there already`,
    failed > 0 && `${failed} failed`,
  ];
  return outcome.filter(Boolean).join('; ');
}
