import { readFileSync } from 'node:fs';
import { errorCode } from './file-error';

/** A process id, and when it started where the system tells, since ids are used again. */
export interface ProcessIdentity {
  readonly pid: number;
  readonly started?: string;
}

function linuxStatus(pid: number): { readonly state?: string; readonly started?: string } {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];
    return { state: fields[0], started: fields[19] };
  } catch {
    return {};
  }
}

export function thisProcess(): ProcessIdentity {
  return { pid: process.pid, started: linuxStatus(process.pid).started };
}

export function isAnotherRunning({ pid, started }: ProcessIdentity): boolean {
  if (pid === process.pid || pid <= 0) return false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const status = linuxStatus(pid);
  return status.state !== 'Z' && status.started === started;
}
