// Builds the program when npm installs it from source.
//
// For `npm install -g GIT_URL`, npm prepares a temporary clone with an inner install that inherits -g by mistake.
// That leaves the clone without its build tools, and a link to the clone where the package is about to go.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global, npm_config_global_prefix, npm_execpath, _PACOTE_NO_PREPARE_ } = process.env;
const isGlobalClone = npm_config_global === 'true' && basename(process.cwd()).startsWith('git-clone');

// npm runs this again, to pack the clone, once the inner install is over.
if (isGlobalClone && _PACOTE_NO_PREPARE_) process.exit();

if (isGlobalClone) {
  const place = join(
    npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    'improvisor',
  );
  if (
    lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() &&
    realpathSync(place) === realpathSync('.')
  ) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
if (npm_config_global === 'true' && !existsSync('node_modules/esbuild')) {
  const local = ['--global=false', '--location=project', '--prefix=.', '--include=dev', '--ignore-scripts'];
  execFileSync(process.execPath, [npm_execpath, 'ci', ...local], { stdio: 'inherit' });
}
await import('./build.js');
