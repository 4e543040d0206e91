// Where files live, and how paths are typed and shown.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/** Where settings, the user's vocabulary and recovery files live. It may not exist yet. */
export function homeFolder(): string {
  return resolve(process.env.IMPROVISOR_HOME || envPaths('improvisor', { suffix: '' }).config);
}

/** A folder that is installed with the program. */
export function bundledFolder(name: 'vocab' | 'styles' | 'leadsheets' | 'dist'): string {
  // This code runs from dist/ when built and from src/storage/ under test.
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(existsSync(join(parent, 'package.json')) ? parent : dirname(parent), name);
}

/** The changes of the tunes that are called at jam sessions. */
export function standardsFolder(): string {
  return join(bundledFolder('leadsheets'), 'standards');
}

/** A path as typed, where ~ is the user's home, in full. */
export function fullPath(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[/\\])/, () => homedir()));
}

/**
 * A terminal writes a dropped file's path as its shell would want it: in quotes, with a backslash before each space,
 * or as a file: URL. Anything else is left as it is.
 */
export function unquotedPath(text: string): string {
  if (existsSync(text)) return text;
  if (/^file:\/\/\//.test(text)) {
    try {
      return fileURLToPath(text);
    } catch {
      return text;
    }
  }
  // PowerShell puts & before the quotes.
  const [, quoted, quote, inside = text] = /^(?:& )?((['"])(.*)\2)$/.exec(text) ?? [];
  if (process.platform === 'win32') return quote === "'" ? inside.replaceAll("''", "'") : inside;
  return quoted ? quoted.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3') : text.replace(/\\(.)/g, '$1');
}

/** A full path as a user would type it: from the current folder, or from ~. */
export function shortPath(path: string): string {
  const within = (folder: string): string | undefined =>
    path.startsWith(folder + sep) ? path.slice(folder.length + 1) : undefined;
  const [here, home] = [within(process.cwd()), within(homedir())];
  return here ?? (home === undefined ? path : join('~', home));
}
