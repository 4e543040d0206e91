import { Command, CommanderError } from 'commander';
import { plainText } from '../model/plain-text';
import { addAdvise } from './advise';
import { addAnalyse } from './analyse';
import { addCheck } from './check';
import { addEdit } from './edit';
import { addExport } from './export';
import { addFind } from './find';
import { addImport } from './import';
import { addLearn } from './learn';
import { addPlay } from './play';
import { addPorts } from './ports';
import { BAD_USAGE, reportFailure } from './report';
import { addShow } from './show';
import { addSolo } from './solo';
import { addStyles } from './styles';
import { addVocab } from './vocab';

const COMMANDS = [
  addEdit,
  addShow,
  addPlay,
  addPorts,
  addStyles,
  addAdvise,
  addAnalyse,
  addSolo,
  addLearn,
  addExport,
  addImport,
  addFind,
  addCheck,
  addVocab,
];

/** Carries out a command line, and leaves its exit status in `process.exitCode`. */
export async function runProgram(args: readonly string[], version: string): Promise<void> {
  const program = new Command('improvisor')
    .description('A leadsheet editor and improvisation adviser for jazz musicians.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(plainText).join('\n')) })
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else reportFailure(error);
  }
}
