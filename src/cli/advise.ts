import type { Command } from 'commander';
import { vocabOption } from './options';

export interface AdviseFlags {
  readonly from?: string;
  readonly json?: boolean;
  readonly vocab?: readonly string[];
}

export function addAdvise(program: Command): void {
  program
    .command('advise')
    .description('advice for the first chord of a chord stream')
    .argument('<chords...>', 'as in a leadsheet: "Dm7 G7 | CM7"')
    .option('--from <note>', 'only what starts with this note, such as e or bb+')
    .option('--json', 'print a JSON array')
    .addOption(vocabOption())
    .action(async (chords: readonly string[], flags: AdviseFlags) => {
      const { printAdvice } = await import('./print-advice');
      printAdvice(chords.join(' '), flags);
    });
}
