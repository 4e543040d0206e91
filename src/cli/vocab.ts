import type { Command } from 'commander';

export function addVocab(program: Command): void {
  program
    .command('vocab')
    .description('work with vocabulary files')
    .command('merge')
    .description('merge vocabularies, without duplicates in any key')
    .argument('<files...>', 'later chords and scales override earlier ones')
    .requiredOption('-o, --output <file>', 'the vocabulary to write')
    .action(async (files: readonly string[], { output }: { readonly output: string }) => {
      const { mergeFiles } = await import('./merge-files');
      mergeFiles(files, output);
    });
}
