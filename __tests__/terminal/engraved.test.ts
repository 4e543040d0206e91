// The engraved staff of the built program, in terminals that show pictures and ones that do not.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, describe, expect, test } from '@jest/globals';
import { answerAs, CELL, picturesAfter } from '../support/picture-terminal';
import { closeTerminals, openTerminal } from '../support/terminal';

const MELODY = [...'cdefgab']
  .map((letter) => `${letter}4 g4 e4 c4 ${letter}1 ${letter}1 ${letter}1`)
  .join(' ');
let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'improvisor-engraved-'));
  writeFileSync(join(folder, 'tune.ls'), `(title Tune) ${'C | '.repeat(28)} ${MELODY}`);
});
afterEach(() => {
  closeTerminals();
  rmSync(folder, { recursive: true, force: true });
});

function open(kind, args = ['--staff', 'engraved'], options = {}) {
  const terminal = openTerminal(folder, ['--silent', ...args, 'tune.ls'], options);
  answerAs(kind, terminal.pty);
  const ofLines = (pictures) => pictures.filter(({ width }) => width > 3 * CELL.width);
  const shown = () => ofLines(picturesAfter(terminal.output()).shown).sort((a, b) => a.y - b.y);
  const sent = () => ofLines(picturesAfter(terminal.output()).sent).length;
  const showing = (count, isSo = () => true) =>
    terminal.waitFor((screen) => shown().length === count && isSo(screen));
  return { ...terminal, shown, sent, showing };
}

describe.each(['kitty', 'sixel'])('on a %s terminal', (kind) => {
  test('moving sends no line, an edit sends its own, and scrolling leaves none behind', async () => {
    const { press, waitFor, showing, shown, sent, lines, output } = open(kind);
    await showing(2);
    const [first, second] = shown();
    expect([first.x, first.y, first.width]).toEqual([0, 2, 800]);
    expect(lines().slice(2, 8).join('')).toBe('');

    press('f', 'f', 'up', 'up');
    await waitFor('n enters B4');
    expect(sent()).toBe(2);
    expect(picturesAfter(output()).shown.at(-1)).toMatchObject({ width: 30, y: 2 });

    const before = output().length;
    press('n');
    await showing(2, () => shown()[0].data !== first.data);
    expect(sent()).toBe(3);
    // The old picture stayed until then.
    expect(output().slice(before)).not.toContain('──');

    press('page-down', 'page-down');
    await showing(2, (screen) => /^9 /m.test(screen) && shown()[0].data === second.data);
    expect(shown().map(({ y }) => y)).toEqual([first.y, second.y]);
  }, 60_000);

  test('no picture outlives a dialog, another view, a resize, a stop or the program', async () => {
    const { press, showing, shown, resize, pty, output, exited } = open(kind);
    for (const [key, back] of ['h escape', 'O O', 'S SS'].map((keys) => keys.split(' '))) {
      await showing(2);
      press(key);
      await showing(0);
      press(back);
    }
    await showing(2);
    resize(70, 20);
    await showing(2, () => shown().every(({ width }) => width === 700));

    // Sixel pictures go with the alternate screen.
    const isLeft = () => output().endsWith('\x1b[?1049l');
    const left = kind === 'kitty' ? 0 : 2;
    pty.kill('SIGTSTP');
    await showing(left, isLeft);
    // It may not have stopped yet.
    const waking = setInterval(() => pty.kill('SIGCONT'), 200);
    await showing(2, () => !isLeft()).finally(() => clearInterval(waking));
    press('control-q');
    expect(await exited).toBe(0);
    expect(picturesAfter(output()).held.size).toBe(0);
  }, 60_000);
});

test('sixel pictures are painted again when the window gets the focus back', async () => {
  const { showing, sent, press } = open('sixel');
  await showing(2);
  press('\x1b[O', '\x1b[I');
  await showing(2, () => sent() > 2);
  expect(sent()).toBe(4);
}, 60_000);

test('where the mouse is reported in pixels, a click enters the very pitch', async () => {
  const { showing, shown, click, waitFor, output, press, exited } = open('kitty');
  await showing(2);
  const [{ rgba, width, height, y }] = shown();
  const lines = [...Array(height).keys()].filter((row) => rgba[4 * (row * width + 770) + 3] > 0);
  expect(lines).toHaveLength(5);
  click({ x: 740, y: y * CELL.height + lines[0] });
  await waitFor(/bar 4 .* F5 /);
  click({ x: 740, y: y * CELL.height + Math.round((lines[0] + lines[1]) / 2) });
  await waitFor(/bar 4 .* E5 /);
  press('z', 'z', 'control-q');
  await exited;
  expect(output().lastIndexOf('\x1b[?1016l')).toBeGreaterThan(output().lastIndexOf('\x1b[?1016h'));
}, 60_000);

test('with cells of 7.5×16.5 pixels, pictures fit the window and a click lands on its column', async () => {
  const { showing, shown, click, waitFor, lines } = open('rounding');
  await showing(2);
  expect(shown().map(({ width }) => width)).toEqual([600, 600]);
  const y = lines().findIndex((line) => line.startsWith('5 '));
  click({ x: Math.ceil(7.5 * lines()[y].lastIndexOf('C')), y: Math.ceil(16.5 * y) });
  await waitFor('bar 8 · beat 1 ·');
});

test('on a Retina screen, a picture has all the pixels of the cells that it is placed on', async () => {
  const { showing, shown, output } = open('retina');
  await showing(2);
  const [{ width, height, cells }] = shown();
  expect([width, height, cells[0]]).toEqual([80 * 14, cells[1] * 34, 80]);
  expect(output()).not.toContain('\x1b[?1016h');
});

test.each([
  ['plain', 'shows no pictures'],
  ['silent', 'does not say whether'],
])(
  'a %s terminal gets the compact staff, and one line that says why',
  async (kind, reason) => {
    const { waitFor, press, output } = open(kind);
    expect(await waitFor(reason)).toContain('●');
    press('S');
    await waitFor('large staff');
    press('S');
    await waitFor(reason);
    expect(picturesAfter(output()).sent).toEqual([]);
    expect(output()).not.toContain('\x1b[?1016h');
  },
  60_000,
);

test('without the rasteriser, one line says so', async () => {
  // Its own loader then finds no native part.
  const hook = join(folder, 'without.cjs');
  writeFileSync(hook, 'process.dlopen = () => { throw new Error("not installed"); };');
  const command = [process.execPath, '--require', hook, resolve('bin/improvisor.js')];
  const { waitFor } = open('kitty', undefined, { command });
  expect(await waitFor('@resvg/resvg-js is not installed')).toContain('●');
}, 60_000);
