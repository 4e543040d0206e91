import type { Command } from 'commander';
import { MOST_PARTS } from '../model/leadsheet/leadsheet';
import { vocabOption, wholeNumber } from './options';

export interface SoloFlags {
  readonly choruses: number;
  readonly seed?: number;
  readonly output?: string;
  readonly vocab?: readonly string[];
}

export function addSolo(program: Command): void {
  program
    .command('solo')
    .description('add improvised choruses to a leadsheet')
    .argument('<file>', 'the leadsheet')
    .option('-o, --output <file>', 'the leadsheet to write (default: standard output)')
    .option('--choruses <n>', 'how many to add', wholeNumber(1, MOST_PARTS), 1)
    .option('--seed <n>', 'the same seed gives the same solo', wholeNumber(0, 2 ** 32 - 1))
    .addOption(vocabOption())
    .action(async (file: string, flags: SoloFlags) => {
      const { writeSolo } = await import('./write-solo');
      writeSolo(file, flags);
    });
}
