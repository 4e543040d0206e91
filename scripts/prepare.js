// Builds the program when npm installs it from source.
//
// For `npm install -g GIT_URL`, npm prepares a temporary clone with an inner install that inherits -g by mistake.
// That gives the clone no build tools, and puts a link to the clone where the package is being installed. Both are
// put right here. It would also move away the dependencies that npm is unpacking there, with a warning for each
// file; but package.json names one `bundleDependencies`, so npm finishes this package before it starts on them.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global, npm_config_global_prefix, npm_execpath, _PACOTE_NO_PREPARE_ } = process.env;
const isGlobal = npm_config_global === 'true';
const isGlobalClone = isGlobal && basename(process.cwd()).startsWith('git-clone');

const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

function unlinkClone() {
  const lib = process.platform === 'win32' ? '' : 'lib';
  const place = join(npm_config_global_prefix, lib, 'node_modules', 'improvisor');
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || realpathSync(place) !== realpathSync('.')) return;
  unlinkSync(place);
  mkdirSync(place);
}

// npm runs this again, to pack the clone, once the inner install is over.
if (isGlobalClone && _PACOTE_NO_PREPARE_) process.exit();

if (isGlobalClone) unlinkClone();
if (isGlobal && !existsSync('node_modules/esbuild')) {
  const local = ['--global=false', '--location=project', '--prefix=.'];
  node(npm_execpath, 'ci', '--include=dev', '--include=optional', '--ignore-scripts', '--no-audit', ...local);
}
node('scripts/build.js');
