// Runs the built program in a pty, and reads its screen.
import { resolve } from 'node:path';
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';

const NAMED = {
  return: '\r',
  tab: '\t',
  // As CSI-u, which cannot be taken for the start of a longer sequence.
  escape: '\x1b[27u',
  space: ' ',
  backspace: '\x7f',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  'page-down': '\x1b[6~',
};

function bytesOf(key) {
  return NAMED[key] ?? (key.startsWith('control-') ? String.fromCharCode(key.charCodeAt(8) & 31) : key);
}

const running = new Set();

/** For `afterEach`. */
export function closeTerminals() {
  for (const pty of running) pty.kill('SIGKILL');
}

/** The built program in a real pty, seen through a terminal emulator. Its settings are in the folder's `home`. */
export function openTerminal(
  folder,
  args,
  {
    columns = 80,
    rows = 24,
    patience = 30_000,
    env = {},
    command = [process.execPath, resolve('bin/improvisor.js')],
  } = {},
) {
  const emulator = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const pty = spawn(command[0], [...command.slice(1), ...args], {
    cwd: folder,
    cols: columns,
    rows,
    name: 'xterm-256color',
    env: { ...process.env, NO_COLOR: '', IMPROVISOR_HOME: resolve(folder, 'home'), ...env },
  });
  running.add(pty);
  const watchers = new Set();
  let output = '';
  pty.onData((data) =>
    emulator.write(data, () => {
      // Only now, so that it never runs ahead of the screen.
      output += data;
      watchers.forEach((watcher) => watcher());
    }),
  );
  const exited = new Promise((done) =>
    pty.onExit(({ exitCode }) => {
      running.delete(pty);
      emulator.write('', () => done(exitCode));
    }),
  );
  const line = (y) => emulator.buffer.active.getLine(emulator.buffer.active.baseY + y);
  const lines = () => Array.from({ length: emulator.rows }, (_, y) => line(y).translateToString(true));
  const screen = () => lines().join('\n');

  /** Resolves with the screen once it has some text, matches a pattern or passes a test. */
  const waitFor = (wanted) =>
    new Promise((done, fail) => {
      const timer = setTimeout(() => fail(new Error(`never saw ${wanted} in:\n${screen()}`)), patience);
      const watcher = () => {
        const text = screen();
        const isWholeFrame = output.lastIndexOf('\x1b[?2026l') >= output.lastIndexOf('\x1b[?2026h');
        const isThere =
          typeof wanted === 'string' ? text.includes(wanted) : (wanted.test?.(text) ?? wanted(text));
        if (!isWholeFrame || !isThere) return;
        clearTimeout(timer);
        watchers.delete(watcher);
        done(text);
      };
      watchers.add(watcher);
      watcher();
    });

  return {
    pty,
    emulator,
    exited,
    lines,
    screen,
    waitFor,
    output: () => output,
    /** Keys by name; anything else is typed as it stands. */
    press: (...keys) => pty.write(keys.map(bytesOf).join('')),
    /** Buttons are SGR codes: 0 left, 2 right, plus 4 for shift and 16 for control. */
    click: ({ x, y }, button = 0) =>
      pty.write(`\x1b[<${button};${x + 1};${y + 1}M\x1b[<${button};${x + 1};${y + 1}m`),
    /** Where some text first stands on the screen. */
    find(text) {
      const y = lines().findIndex((each) => each.includes(text));
      if (y < 0) throw new Error(`no ${text} in:\n${screen()}`);
      return { x: lines()[y].indexOf(text), y };
    },
    resize(width, height) {
      emulator.resize(width, height);
      pty.resize(width, height);
    },
  };
}
