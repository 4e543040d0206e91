import type { Command } from 'commander';

export function addPorts(program: Command): void {
  program.command('ports').description('list MIDI ports');
}
