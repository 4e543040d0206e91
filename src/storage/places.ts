import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import envPaths from 'env-paths';

/** Where settings, the user's vocabulary and recovery files live. It may not exist yet. */
export function homeFolder(): string {
  return resolve(process.env.IMPROVISOR_HOME || envPaths('improvisor', { suffix: '' }).config);
}

/** A folder that is installed with the program. */
export function bundledFolder(name: 'vocab' | 'leadsheets'): string {
  // This code runs from dist/ when built and from src/storage/ under test.
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(existsSync(join(parent, 'package.json')) ? parent : dirname(parent), name);
}
