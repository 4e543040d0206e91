import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { errorCode, withFile } from './file-error';

/** The file that a chain of links ends at, even if it does not exist yet. */
function linkTarget(path: string): string {
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? linkTarget(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

/** Whether it could be done: only root may give a file away, or to a group that is not its own. */
function takeOwners(path: string, { uid, gid }: Stats): boolean {
  const now = statSync(path);
  if (now.uid === uid && now.gid === gid) return true;
  try {
    chownSync(path, uid, gid);
    return true;
  } catch (error) {
    if (!['EPERM', 'EINVAL', 'ENOTSUP'].includes(errorCode(error) ?? '')) throw error;
    return false;
  }
}

/** The file grows before any of it is overwritten, so that a full disk leaves it as it was. */
function overwrite(path: string, bytes: Buffer, { size }: Stats): void {
  const descriptor = openSync(path, constants.O_WRONLY);
  const write = (from: number, to: number): void => {
    for (let at = from; at < to;) at += writeSync(descriptor, bytes, at, to - at, at);
  };
  let length = size;
  try {
    write(size, bytes.length);
    write(0, Math.min(size, bytes.length));
    length = bytes.length;
  } finally {
    ftruncateSync(descriptor, length);
    fsyncSync(descriptor);
    closeSync(descriptor);
  }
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
    // Replacing another user's file would take it from them. If we die here, the draft has the whole text.
    if (before && !takeOwners(draft, before)) return overwrite(target, Buffer.from(data), before);
    if (before) chmodSync(draft, before.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Writes a file whole or not at all, keeping its owner, group, permissions and any symbolic link to it.
 * The write-file-atomic package misses a short write, and so can truncate a file on a full disk.
 */
export function writeWhole(path: string, data: string | Uint8Array): void {
  withFile(path, () => replace(path, data));
}

/** Makes a file only where there is none, and says whether it did. A write that fails leaves nothing. */
export function writeNew(path: string, text: string): boolean {
  return withFile(path, () => {
    try {
      writeFileSync(path, text, { flag: 'wx' });
      return true;
    } catch (error) {
      if (errorCode(error) === 'EEXIST') return false;
      rmSync(path, { force: true });
      throw error;
    }
  });
}

export function makeFolder(path: string): void {
  withFile(path, () => mkdirSync(path, { recursive: true }));
}
