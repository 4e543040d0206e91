import { version } from '../../package.json';
import { errorCode } from '../storage/file-error';
import { runProgram } from './program';
import { reportFailure } from './report';

// A reader such as `head` may stop listening at any time, which is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') reportFailure(error);
  process.exit();
});

void runProgram(process.argv.slice(2), version);
