import type { Command } from 'commander';
import { asciiOption, vocabOption, wholeNumber } from './options';
import type { ShowFlags } from './show-staff';

export function addShow(program: Command): void {
  program
    .command('show')
    .description('print a leadsheet as a text staff')
    .argument('<file...>', 'leadsheets (.ls)')
    .option('--width <columns>', "how wide; the terminal's width, or 80", wholeNumber(20, 2000))
    .addOption(asciiOption())
    .addOption(vocabOption())
    .action(async (files: string[], flags: ShowFlags) =>
      (await import('./show-staff')).showStaff(files, flags),
    );
}
