import type { Command } from 'commander';

export function addCheck(program: Command): void {
  program.command('check').description('report problems in .ls and .voc files');
}
