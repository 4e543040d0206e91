// Starts real programs and a private sound server, for the checks and measurements that need Linux.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { closeTerminals } from '../support/terminal';
import { until } from '../support/until';

const children = new Set();
export const folder = mkdtempSync(join(tmpdir(), 'improvisor-sound-'));
process.on('exit', () => {
  closeTerminals();
  for (const child of children) child.kill();
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

export function sheetFile(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

export function start(command, args, env = {}) {
  const child = spawn(command, args, {
    cwd: folder,
    env: { ...process.env, IMPROVISOR_HOME: join(folder, 'home'), ...env },
    stdio: [command === 'pacat' ? 'pipe' : 'ignore', 'pipe', 'pipe'],
  });
  children.add(child);
  const [out, errors] = [[], []];
  child.stdout.on('data', (chunk) => out.push(chunk));
  child.stderr.on('data', (chunk) => errors.push(chunk));
  const ended = once(child, 'close').then(([status]) => (children.delete(child), status));
  return { child, ended, stdout: () => Buffer.concat(out), stderr: () => errors.join('') };
}

export const improvisor = (args, env?) =>
  start(process.execPath, [resolve('bin/improvisor.js'), ...args], env);

/** Prints whether something holds, and fails the run if not. */
export function check(claim, found, wanted) {
  const holds =
    wanted instanceof RegExp ? wanted.test(found) : JSON.stringify(found) === JSON.stringify(wanted);
  console.log(holds ? `ok    ${claim}` : `FAIL  ${claim}: ${JSON.stringify(found)}, not ${wanted}`);
  if (!holds) process.exitCode = 1;
}

/** A PulseAudio server of our own, whose only card plays to nobody. Without a rewind it answers promptly. */
export async function privateSoundCard() {
  const socket = join(folder, 'pulse-socket');
  const env = {
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    XDG_CONFIG_HOME: folder,
    PULSE_SERVER: `unix:${socket}`,
  };
  const modules = [
    'module-null-sink sink_name=card rate=44100 norewinds=1',
    `module-native-protocol-unix socket=${socket}`,
  ];
  const flags = ['-n', '--exit-idle-time=-1', '--disable-shm', ...modules.flatMap((each) => ['-L', each])];
  const server = start('pulseaudio', flags, env);
  await until(() => existsSync(socket));
  return { env, stop: () => (server.child.kill(), server.ended) };
}

/** A process and its children. */
export function family(pid) {
  const text = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8');
  return [pid, ...(text.match(/\d+/g) ?? []).map(Number)];
}

export function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z ');
  } catch {
    return false;
  }
}
