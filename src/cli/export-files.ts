import { statSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { FormatName } from '../formats/formats';
import { render } from '../formats/render';
import { lostSomething } from '../model/notation/diagnostic';
import { Refusal } from '../model/refusal';
import { loadLeadsheet } from '../storage/leadsheet-file';
import { loadDefinitions } from '../storage/vocabulary';
import { makeFolder, writeWhole } from '../storage/write-file';
import type { ExportFlags } from './export';
import { progressBar } from './export-progress';
import { openVocabulary } from './open-vocabulary';
import { aboutFile, forEachFile, reportDiagnostics } from './report';

/** The same for every name of one file, whatever links or letter case lead to it. Nothing if it is not there. */
function identity(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

export async function exportFiles(
  files: readonly string[],
  format: FormatName,
  flags: ExportFlags,
): Promise<void> {
  const { output, outDir } = flags;
  const vocabulary = openVocabulary(flags.vocab, loadDefinitions);
  const inputs = new Set(files.map(identity));
  const sourceOf = new Map<string | undefined, string>();
  const progress = progressBar();
  let done = -1;

  function protect(target: string, path: string, isWhole: boolean): void {
    const file = identity(target);
    if (file === undefined) return;
    const earlier = sourceOf.get(file);
    if (earlier !== undefined)
      throw new Refusal(`${path}: not exported, since ${target} was just made from ${earlier}`);
    if (file === identity(path)) {
      if (!isWhole) throw new Refusal(`${path}: not written over itself, since some of it would be lost`);
    } else if (inputs.has(file))
      throw new Refusal(`${path}: not exported, since ${target} is another of the files to export`);
  }

  if (outDir !== undefined) makeFolder(outDir);
  await forEachFile(files, async (path) => {
    done++;
    const { sheet, diagnostics } = loadLeadsheet(path);
    reportDiagnostics(path, diagnostics);
    const target = outDir === undefined ? output : join(outDir, `${parse(path).name}.${format}`);
    const keepsParts = sheet.parts.every((_, index) => flags.parts?.includes(index) ?? true);
    if (target !== undefined)
      protect(target, path, format === 'ls' && keepsParts && !lostSomething(diagnostics));

    progress.show(done / files.length);
    const contents = await render({ sheet, format, options: flags, vocabulary }, (share) =>
      progress.show((done + share) / files.length),
    )
      .catch((error: unknown) => {
        throw aboutFile(path, error);
      })
      .finally(progress.clear);
    if (target === undefined) return void process.stdout.write(contents);
    writeWhole(target, contents);
    sourceOf.set(identity(target), path);
  });
}
