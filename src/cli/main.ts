import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { plainText } from '../model/plain-text';
import { errorCode } from '../storage/file-error';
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

// A reader such as `head` may stop listening at any time, which is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') reportFailure(error);
  process.exit();
});

const program = new Command('improvisor')
  .description('A leadsheet editor and improvisation adviser for jazz musicians.')
  .version(version)
  .enablePositionalOptions()
  .configureOutput({ outputError: (text, write) => write(text.split('\n').map(plainText).join('\n')) })
  .exitOverride();

for (const add of [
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
])
  add(program);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  else reportFailure(error);
});
