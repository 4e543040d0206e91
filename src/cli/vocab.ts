import type { Command } from 'commander';

export function addVocab(program: Command): void {
  program.command('vocab').description('work with vocabulary files');
}
