// The built editor in a real pty.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { BIN, run, scratch } from '../support/cli';
import { edit } from '../support/editing';
import { openTerminal } from '../support/terminal';

const SONG = { 'song.ls': '(title Tune) Dm7 G7 | CM7 | f8 a8 c+8 e+8 d+2' };

function expectRestored({ emulator, output }) {
  expect(emulator.buffer.active.type).toBe('normal');
  expect(emulator.modes).toMatchObject({
    mouseTrackingMode: 'none',
    bracketedPasteMode: false,
    wraparoundMode: true,
  });
  expect(output().lastIndexOf('\x1b[?25h')).toBeGreaterThan(output().lastIndexOf('\x1b[?25l'));
}

test.each([
  ['SIGTERM', 143],
  ['SIGINT', 130],
  ['SIGHUP', 129],
])('the terminal is restored after %s', async (signal, status) => {
  const editor = await edit(SONG);
  editor.pty.kill(signal);
  expect(await editor.exited).toBe(status);
  expectRestored(editor);
});

test('a stopped editor gives the terminal back, and takes it again on fg', async () => {
  const folder = scratch(SONG);
  const shell = openTerminal(folder, [], { command: ['bash', '--norc', '-i'], env: { HISTFILE: '' } });
  shell.press(
    `bash -c 'echo $$ >pid; exec "$@"' - '${process.execPath}' '${BIN}' --silent song.ls`,
    'return',
  );
  await shell.waitFor('♪ silent');
  process.kill(Number(readFileSync(join(folder, 'pid'), 'utf8')), 'SIGTSTP');
  await shell.waitFor('Stopped');
  expect(shell.emulator.buffer.active.type).toBe('normal');
  expect(shell.emulator.modes.mouseTrackingMode).toBe('none');
  shell.press('fg', 'return');
  await shell.waitFor('♪ silent');
  shell.press('t');
  await shell.waitFor('Tune •');
  shell.pty.kill('SIGHUP');
});

test('a crash restores the terminal, says why without a trace, and keeps the work', async () => {
  const folder = scratch({
    ...SONG,
    'crash.cjs': "process.on('SIGUSR2', () => { throw new Error('boom'); });",
  });
  const editor = await edit(folder, ['song.ls'], {
    command: [process.execPath, '--require', './crash.cjs', BIN],
    columns: 120,
  });
  await editor.do(['t'], 'Tune •');
  editor.pty.kill('SIGUSR2');
  expect(await editor.exited).toBe(1);
  expectRestored(editor);
  expect(editor.screen().trim()).toMatch(
    /^improvisor: unexpected failure: Error: boom\nimprovisor: your unsaved work .*$/,
  );
  await (await edit(folder)).waitFor('Recover unsaved work');
});

test('a dialog leaves no trace on the staff, and quitting none on the terminal', async () => {
  const editor = await edit(SONG);
  // A key puts away the hint for a new user.
  const before = await editor.do(['escape'], 'Tab to type');
  for (const key of ['p', ':', 'h', 'l']) {
    await editor.do([key], ' × ');
    await editor.do(['escape'], (screen) => screen === before);
  }
  editor.press('control-q');
  expect(await editor.exited).toBe(0);
  expectRestored(editor);
  expect(editor.screen().trim()).toBe('');
});

test('no key is lost, however fast, and a bare Escape is a key', async () => {
  const editor = await edit({ 'song.ls': 'C | '.repeat(40) });
  expect(await editor.do(['f'.repeat(203), 'F'], 'to bar 26')).toContain('bar 26 beat 2& to bar 26 beat 3');
  await editor.do(['\x1b'], 'bar 26 · beat 3');
});

test('a paste goes to the text field', async () => {
  const editor = await edit(SONG);
  expect(await editor.do(['\x1b[200~e4 d4\rx\x1b[201~'], 'text › e4 d4 x')).not.toContain('•');
});

test('resizing works in a dialog and while playing, and too small is said politely', async () => {
  const editor = await edit(SONG);
  await editor.do(['o', 'i', 'p', 'Renamed'], /Preferences[^]*playing/);
  editor.resize(30, 8);
  await editor.waitFor('too small');
  editor.resize(300, 60);
  await editor.waitFor(/.{100}╭─ Preferences[^]*Renamed[^]*playing/);
  expect(await editor.do(['return'], 'Renamed •')).toContain('playing');
});

test('NO_COLOR and --ascii are obeyed', async () => {
  const editor = await edit(SONG, ['--ascii', 'song.ls'], { env: { NO_COLOR: '1' } });
  await editor.do(['l', 'p'], 'Preferences');
  expect(editor.output()).not.toMatch(/\[[39][0-7]m|\P{ASCII}/u);
});

test("control characters in a file's name never reach the terminal", async () => {
  const name = 'a\x1b]0;x\x07.ls';
  const editor = await edit({ [name]: 'C | oops' }, [name]);
  await editor.do(['control-o'], 'Open from');
  expect(editor.output()).not.toContain('\x1b]0;');
});

test.each([
  [['nowhere/song.ls'], 'nowhere/song.ls: the folder nowhere does not exist'],
  [['bad.ls'], 'bad.ls:2:1: this "(" is never closed'],
  [['.'], '.: this is a folder, not a file'],
  [['song.ls', '--vocab', 'none.voc'], 'none.voc: no such file'],
])('%j is refused in one line', async (args, line) => {
  const terminal = openTerminal(scratch({ ...SONG, 'bad.ls': 'C |\n(title' }), args);
  expect(await terminal.exited).toBe(1);
  expect(terminal.screen().trim()).toBe(line);
});

test('one bad file does not stop the others', async () => {
  const editor = await edit({ ...SONG, 'bad.ls': 'c0' }, ['bad.ls', 'song.ls']);
  expect(editor.screen()).toMatch(/Tune[^]*bad\.ls:1:1/);
});

test('without a terminal the editor prints what show prints', () => {
  const folder = scratch(SONG);
  const shown = run(folder, 'show', 'song.ls').stdout;
  expect(shown).toMatch(/^Tune\n[^]*Dm7 +G7[^]*●/);
  expect(run(folder, 'song.ls')).toMatchObject({ status: 0, stdout: shown });
  expect(run(folder, '--ascii', 'show', 'song.ls', '--width', '30').stdout).toMatch(/^([ -~]{0,30}\n)+$/);
});

test.each([
  [[]],
  [['--nonsense']],
  [['show']],
  [['show', 'song.ls', '--width', 'x']],
  [['--virtual', 'check', 'song.ls']],
])('%j is bad usage', (args) => {
  expect(run(scratch(SONG), ...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^.+\n/),
  });
});

test('output piped into head ends quietly', () => {
  const cwd = scratch({ 'long.ls': 'C7 | c1 '.repeat(5000) });
  const result = spawnSync(
    'bash',
    ['-o', 'pipefail', '-c', '"$@" | head -n 1', 'bash', process.execPath, BIN, 'long.ls'],
    { cwd, encoding: 'utf8' },
  );
  expect(result).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('C major') });
});
