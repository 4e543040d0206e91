// The `import` command, which adds tunes to the library.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { addToLibrary, importOutcome } from '../formats/library-import';
import { loadTunes, tuneName, type TuneOptions } from '../formats/tune-file';
import { plainText } from '../model/plain-text';
import { Library } from '../storage/library';
import { makeFolder } from '../storage/write-file';
import { forEachTune } from './open';
import { addTuneOptions } from './options';
import { aboutFile, forEachFile, showProgress, showShare, withProgress } from './report';

interface ImportFlags extends TuneOptions {
  readonly into?: string;
}

async function importFiles(paths: readonly string[], flags: ImportFlags, command: Command): Promise<void> {
  if (flags.into === '') command.error('error: --into needs a name');
  const library = new Library(flags.into && resolve(flags.into));
  makeFolder(library.folder);
  withProgress(library.scan());
  const start = performance.now();
  let [done, added, known, failed] = [-1, 0, 0, 0];
  await forEachFile(paths, async (path) => {
    done++;
    const file = await loadTunes(path, flags);
    failed += file.tunes.length;
    await forEachTune(file, async ({ sheet }, tune, index) => {
      showShare((done + index / file.tunes.length) / paths.length, start);
      if (await aboutFile(tuneName(file, tune), () => addToLibrary(library, file, tune, sheet))) added++;
      else known++;
      failed--;
    });
  });
  library.saveIndex();
  showProgress();
  process.stdout.write(`${plainText(importOutcome(library, { added, known, failed }))}\n`);
}

export function addImport(program: Command): void {
  addTuneOptions(program.command('import'))
    .description('save tunes of any format as leadsheets in your library')
    .argument('<file...>', 'files, or iReal Pro links')
    .option('--into <dir>', 'save them in this folder instead')
    .action(importFiles);
}
