import type { Command } from 'commander';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('report problems in .ls and .voc files')
    .argument('<files...>', 'leadsheets and vocabularies')
    .action(async (files: readonly string[]) => {
      const { checkFiles } = await import('./check-files');
      await checkFiles(files);
    });
}
