// Builds the program when npm installs it from source.
//
// For `npm install -g GIT_URL`, npm prepares a temporary clone with an inner install that inherits -g by mistake.
// That gives the clone no build tools, and replaces the half-installed package and its dependencies with a link
// to the clone. Both are put right here.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global, npm_config_global_prefix, npm_execpath, _PACOTE_NO_PREPARE_ } = process.env;
const isGlobal = npm_config_global === 'true';
const isGlobalClone = isGlobal && basename(process.cwd()).startsWith('git-clone');

function npm(...args) {
  const local = ['--global=false', '--location=project', '--prefix=.', '--ignore-scripts', '--no-audit'];
  execFileSync(process.execPath, [npm_execpath, ...args, ...local], { stdio: 'inherit' });
}

/** Where the package is being installed, if the link is there and was ours to remove. */
function unlinkClone() {
  const place = join(
    npm_config_global_prefix,
    process.platform === 'win32' ? '' : 'lib',
    'node_modules',
    'improvisor',
  );
  if (
    !lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() ||
    realpathSync(place) !== realpathSync('.')
  )
    return undefined;
  unlinkSync(place);
  return place;
}

// npm runs this again, to pack the clone, once the inner install is over.
if (isGlobalClone && _PACOTE_NO_PREPARE_) process.exit();

const place = isGlobalClone && unlinkClone();
if (isGlobal && !existsSync('node_modules/esbuild')) npm('ci', '--include=dev');
execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
if (place) {
  npm('prune', '--omit=dev');
  cpSync('node_modules', join(place, 'node_modules'), {
    recursive: true,
    filter: (path) => basename(path) !== '.bin',
  });
}
