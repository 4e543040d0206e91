// The `ports` command, which lists MIDI ports and microphones.
import type { Command } from 'commander';
import { listMicrophones } from '../audio/microphone/microphone-process';
import { openSound } from '../midi/live/sound';
import { plainText } from '../model/plain-text';
import { EMPTY_VOCABULARY } from '../model/vocabulary/vocabulary';
import { printMessage } from './report';

function listing(heading: string, names: readonly string[]): string {
  return `${heading}\n${(names.length > 0 ? names : ['(none)']).map((name) => `  ${plainText(name)}\n`).join('')}`;
}

async function ports(): Promise<void> {
  const sound = openSound({ kind: 'silent' }, EMPTY_VOCABULARY, [], () => undefined);
  const [{ outputs, inputs, problem }, microphones] = await Promise.all([
    sound.listPorts(),
    listMicrophones(),
  ]);
  await sound.close();
  if (problem) printMessage(problem);
  if (microphones.problem) printMessage(microphones.problem);
  process.stdout.write(
    listing('Outputs (--port)', outputs) +
      listing('Inputs (--input)', inputs) +
      listing('Microphones (--mic)', microphones.names),
  );
}

export function addPorts(program: Command): void {
  program.command('ports').description('list MIDI ports and microphones').action(ports);
}
