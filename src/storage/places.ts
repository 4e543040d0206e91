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

/** A path as typed, where ~ is the user's home, in full. */
export function fullPath(typed: string): string {
  return resolve(typed.replace(/^~(?=$|[/\\])/, () => homedir()));
}

/** A full path as a user would type it: from the current folder, or from ~. */
export function shortPath(path: string): string {
  const within = (folder: string): string | undefined =>
    path.startsWith(folder + sep) ? path.slice(folder.length + 1) : undefined;
  const [here, home] = [within(process.cwd()), within(homedir())];
  return here ?? (home === undefined ? path : join('~', home));
}
