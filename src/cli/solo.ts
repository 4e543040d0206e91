import type { Command } from 'commander';

export function addSolo(program: Command): void {
  program.command('solo').description('add improvised choruses to a leadsheet');
}
