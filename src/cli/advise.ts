import type { Command } from 'commander';

export function addAdvise(program: Command): void {
  program.command('advise').description('advice for the first chord of a chord stream');
}
