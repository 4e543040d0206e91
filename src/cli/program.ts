// Lists the commands, and carries out a command line.
import { Command, CommanderError } from 'commander';
import { isLink } from '../formats/formats';
import { plainText } from '../model/plain-text';
import { matchingPaths } from '../storage/browse';
import { addAdvise } from './advise';
import { addAnalyse } from './analyse';
import { addCheck } from './check';
import { addDrill } from './drill';
import { addEdit } from './edit';
import { addExport } from './export';
import { addFind } from './find';
import { addHomework } from './homework';
import { addImport } from './import';
import { addLearn } from './learn';
import { addListen } from './listen';
import { sayWhatWasReplaced } from './output';
import { addPlay } from './play';
import { addPorts } from './ports';
import { addRangeOption, applyRange } from './range-option';
import { BAD_USAGE, reportFailure } from './report';
import { addReview } from './review';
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
  addReview,
  addListen,
  addHomework,
  addSolo,
  addDrill,
  addLearn,
  addExport,
  addImport,
  addFind,
  addCheck,
  addVocab,
];

/** Windows leaves set/*.ls to the program. A name that fits no file stays, to be reported or to be a new leadsheet. */
function expandWildcards(_: Command, command: Command): void {
  const isPattern = process.platform === 'win32' ? /[*?]/ : /\*/;
  const expand = (given: string): string[] => {
    const paths = isPattern.test(given) && !isLink(given) ? matchingPaths(given) : [];
    return paths.length > 0 ? paths : [given];
  };
  command.registeredArguments.forEach((argument, index) => {
    if (!/^files?$/.test(argument.name())) return;
    const paths = [command.processedArgs[index] ?? []].flat().flatMap(expand);
    if (!argument.variadic && paths.length > 1)
      command.error(`error: ${command.name()} takes one file, but ${paths.length} fit that name`);
    command.processedArgs[index] = argument.variadic ? paths : paths[0];
  });
}

/** Carries out a command line, and leaves its exit status in `process.exitCode`. */
export async function runProgram(args: readonly string[], version: string): Promise<void> {
  const program = new Command('improvisor')
    .description('A leadsheet editor and improvisation adviser for jazz musicians.')
    .version(version)
    .enablePositionalOptions()
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(plainText).join('\n')) })
    .hook('preAction', expandWildcards)
    .hook('preAction', applyRange)
    .exitOverride();
  for (const add of COMMANDS) add(program);
  [program, ...program.commands].forEach(addRangeOption);
  try {
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    else reportFailure(error);
  }
  sayWhatWasReplaced();
}
