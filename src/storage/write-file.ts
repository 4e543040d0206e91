import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  mkdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { errorCode, withFile } from './file-error';

/** The file that a chain of links ends at, even if it does not exist yet. */
function linkTarget(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? linkTarget(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

function keepOwnerAndMode(path: string, { uid, gid, mode }: Stats): void {
  try {
    chownSync(path, uid, gid);
  } catch (error) {
    // Only root may give a file away.
    if (errorCode(error) !== 'EPERM') throw error;
  }
  chmodSync(path, mode);
}

function replace(path: string, data: string | Uint8Array): void {
  const before = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe can only be written to.
  if (before && !before.isFile()) return writeFileSync(path, data);
  if (before) accessSync(path, constants.W_OK);
  const target = linkTarget(path);
  const draft = join(dirname(target), `.improvisor-${process.pid}-${Math.random().toString(36).slice(2)}`);
  try {
    writeFileSync(draft, data, { flag: 'wx', flush: true, mode: before?.mode });
    if (before) keepOwnerAndMode(draft, before);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Writes a file whole or not at all, keeping its permissions and any symbolic link to it.
 * The write-file-atomic package misses a short write, and so can truncate a file on a full disk.
 */
export function writeWhole(path: string, data: string | Uint8Array): void {
  withFile(path, () => replace(path, data));
}

export function makeFolder(path: string): void {
  withFile(path, () => mkdirSync(path, { recursive: true }));
}
