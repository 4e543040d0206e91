// No crash, signal, failed save or other program loses what was written in the editor.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { scratch } from '../support/cli';
import { edit } from '../support/editing';
import { openTerminal } from '../support/terminal';
import { until } from '../support/until';

const SONG = { 'song.ls': 'C | c4' };
const recoveries = (editor) =>
  editor.has('home/recovery')
    ? readdirSync(join(editor.folder, 'home/recovery')).filter((name) => name.endsWith('.json'))
    : [];

const keptIn = (editor) =>
  readdirSync(join(editor.folder, 'home/kept'), { recursive: true })
    .filter((name) => name.endsWith('.ls'))
    .map((name) => editor.read(join('home/kept', name)));

function homeWith(files) {
  const folder = scratch(SONG);
  mkdirSync(join(folder, 'home/recovery'), { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, 'home', name), content);
  return folder;
}

describe('unsaved work', () => {
  test('survives SIGKILL, untitled sheets too', async () => {
    const first = await edit(SONG);
    await first.do(['t', 'control-n', 'tab', 'e2', 'return'], '2 of 2  Untitled •');
    await until(() => recoveries(first).length === 2);
    first.pty.kill('SIGKILL');
    await first.exited;

    const second = await edit(first.folder);
    await second.waitFor(/Recover unsaved work[^]*song\.ls[^]*Untitled/);
    await second.do(['return', 'control-s', 'idea', 'return'], 'saved idea.ls');
    await second.do(['}', 'control-s'], 'saved song.ls');
    expect([second.savedMelody(), second.savedMelody('idea.ls')]).toEqual(['c+4', 'e2']);
    second.press('control-q');
    await second.exited;
    expect(recoveries(second)).toEqual([]);
  });

  test('survives a terminal that closes at once, with what was being typed', async () => {
    const first = await edit(SONG);
    await first.do(['t', 'tab', 'Eb7 Ab7'], 'text › Eb7 Ab7');
    first.pty.destroy();
    await until(() => recoveries(first).length === 1);
    expect(await first.exited).toBe(129);
    const second = await edit(first.folder, []);
    await second.waitFor('Recover unsaved work');
    await second.do(['y'], /song\.ls •[^]*C5 quarter/);
    await second.do(['tab'], 'text › Eb7 Ab7');
  });

  test("goes to the temporary folder on a signal, if the user's folder cannot be written to", async () => {
    const TMPDIR = scratch();
    const editor = await edit({ ...SONG, home: 'in the way' }, ['song.ls'], { env: { TMPDIR } });
    await editor.do(['t'], 'not being kept for recovery');
    editor.pty.kill('SIGTERM');
    expect(await editor.exited).toBe(143);
    expect(editor.output()).toContain(`is kept as ${join(TMPDIR, 'song-kept.ls')}`);
    expect(readFileSync(join(TMPDIR, 'song-kept.ls'), 'utf8')).toContain('c+4');
  });

  test('of an editor that is still running is not offered', async () => {
    const first = await edit(SONG);
    first.press('t');
    await until(() => recoveries(first).length === 1);
    expect((await edit(first.folder)).screen()).not.toContain('Recover');
  });

  const VERSION_1 = JSON.stringify({ version: 1, pid: 0, leadsheet: '(title Kept) F7 | a4' });

  test('in version 1 of the format is kept until it is recovered or discarded', async () => {
    const folder = homeWith({ 'recovery/old.json': VERSION_1 });
    const first = await edit(folder);
    await first.waitFor(/Recover unsaved work[^]*Kept/);
    first.press('n', 'control-q');
    await first.exited;
    const second = await edit(folder);
    await second.do(['end', 'return'], (screen) => !screen.includes('Recover'));
    expect(recoveries(second)).toEqual([]);
  });

  test('that is given up on quitting is not offered again', async () => {
    const editor = await edit(SONG);
    editor.press('t');
    await until(() => recoveries(editor).length === 1);
    await editor.do(['control-q'], 'Save the changes to song.ls?');
    editor.press('n');
    await editor.exited;
    expect([recoveries(editor), editor.read()]).toEqual([[], 'C | c4']);
  });
});

test.each(['settings.json', 'My.voc', 'recovery/bad.json'])(
  'a damaged %s is reported, stops nothing and is left alone',
  async (name) => {
    const editor = await edit(homeWith({ [name]: '(cell {"' }));
    await editor.waitFor(name.split('/').at(-1).slice(-6));
    editor.press('u', 'mine', 'return', 't', 'control-q', 'y');
    expect(await editor.exited).toBe(0);
    expect([editor.read(`home/${name}`), editor.savedMelody()]).toEqual(['(cell {"', 'c+4']);
  },
);

describe('a file that another program changes', () => {
  test('is offered for reloading when there are no edits', async () => {
    const editor = await edit(SONG);
    writeFileSync(join(editor.folder, 'song.ls'), 'Eb7 | g4');
    await editor.waitFor('Reload it?');
    expect(await editor.do(['y'], 'reloaded')).toContain('E♭7 · G4 quarter');
  });

  test('is not overwritten without asking', async () => {
    const editor = await edit(SONG);
    await editor.do(['t'], 'C5 quarter');
    writeFileSync(join(editor.folder, 'song.ls'), 'Eb7 |');
    await editor.do(['control-s'], 'Overwrite those');
    expect(editor.read()).toBe('Eb7 |');
    await editor.do(['y'], 'saved');
    expect([editor.savedMelody(), keptIn(editor)]).toEqual(['c+4', ['Eb7 |']]);
  });

  test('is asked about on quitting, when the user has kept what is on the screen', async () => {
    const editor = await edit(SONG);
    writeFileSync(join(editor.folder, 'song.ls'), 'Eb7 |');
    await editor.waitFor('Reload it?');
    await editor.do(['n', 'control-q'], 'Save the changes to song.ls?');
    await editor.do(['c', ':', 'reload', 'return'], 'your changes are kept');
    expect(keptIn(editor)).toEqual([expect.stringContaining('c4')]);
  });

  test('or deletes is asked about on quitting, even behind another tune', async () => {
    const editor = await edit({ ...SONG, 'other.ls': 'D | d4' }, ['song.ls', 'other.ls']);
    rmSync(join(editor.folder, 'song.ls'));
    await editor.waitFor('song.ls has been deleted');
    rmSync(join(editor.folder, 'other.ls'));
    await editor.do(['control-q', 'y'], 'other.ls has been deleted or moved. Save it again?');
    editor.press('y');
    await editor.exited;
    expect([editor.savedMelody(), editor.savedMelody('other.ls')]).toEqual(['c4', 'd4']);
  });
});

test('a file read with something dropped says where, and is not overwritten without asking', async () => {
  const editor = await edit({ 'song.ls': 'C |\nc4 oops' });
  await editor.waitFor('song.ls:2:4: "oops" is not a note');
  await editor.do(['control-s'], 'could not be read');
  expect(editor.read()).toBe('C |\nc4 oops');
});

test('save as asks before overwriting', async () => {
  const editor = await edit({ ...SONG, 'other.ls': 'D |' });
  await editor.do(['control-w', 'other', 'return'], 'other.ls already exists');
  expect(editor.read('other.ls')).toBe('D |');
});

test('a save that fails keeps the edits, and does not quit', async () => {
  const folder = scratch({ home: 'in the way of recovery files' });
  mkdirSync(join(folder, 'gone'));
  const editor = await edit(folder, ['gone/new.ls']);
  rmSync(join(folder, 'gone'), { recursive: true });
  await editor.do(['n', 'control-q', 'y'], /not saved[^]*recovery/);
  await editor.do(['control-w', 'here', 'return'], 'saved here.ls');
  expect(editor.savedMelody('here.ls')).toBe('b1+1');
});

test('a dropped path opens with an empty text field, and text left there is printed on quitting', async () => {
  const editor = await edit({ ...SONG, 'My Tune.ls': '(title Dropped) D |' });
  await editor.do(['tab', 'Eb7', 'escape', 'control-o'], 'Open from');
  const screen = await editor.do([`${editor.folder}/My\\ Tune.ls `, 'return'], '2 of 2  Dropped');
  expect(screen).toContain('text › Tab to type');
  editor.press('tab', 'F7 | Bb7', 'escape', 'control-q');
  expect(await editor.exited).toBe(0);
  expect(editor.screen()).toContain('typed, but not entered: F7 | Bb7');
});

test('a terminal that closes ends play with status 129', async () => {
  const terminal = openTerminal(scratch(SONG), ['play', 'song.ls', '--silent', '--loop']);
  await terminal.waitFor('bpm');
  terminal.pty.destroy();
  expect(await terminal.exited).toBe(129);
});
