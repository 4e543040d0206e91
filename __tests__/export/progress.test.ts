import { spawn } from '@lydell/node-pty';
import { expect, test } from '@jest/globals';
import { BIN, scratch } from '../support/cli';

test('a long job shows a bar on a terminal, and erases it', async () => {
  const cwd = scratch({ 'a.ls': `C | ${'c d e f g a b c+ '.repeat(200)}` });
  const terminal = spawn(process.execPath, [BIN, 'export', 'a.ls', '-o', 'a.pdf'], { cwd, name: 'xterm' });
  let shown = '';
  terminal.onData((text) => (shown += text));
  await new Promise((resolve) => terminal.onExit(resolve));
  expect(shown).toMatch(/\[#+\.+\] \d+%/);
  expect(shown.endsWith('\r\x1b[K')).toBe(true);
});
