// The tables of keys, and the palette, help, hints and page that come from them.
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { keysPage } from '../../scripts/keys-page';
import { TYPING } from '../../src/tui/commands/help';
import { COMMANDS, TOPICS } from '../../src/tui/commands/table';
import { after, click, linesOf, screenOf, type } from '../support/editor';

test('no key and no name belongs to two commands', () => {
  const words = COMMANDS.flatMap(({ name, keys }) => [`:${name}`, ...keys]);
  expect(words.filter((word, index) => words.indexOf(word) !== index)).toEqual([]);
});

test('the palette finds every command first by its full name', () => {
  const palette = after('', ':');
  for (const { name } of COMMANDS) expect(type(palette, `"${name}"`).dialog.shown[0].label).toBe(name);
});

test('the palette shows keys, and finds commands by what they do', () => {
  expect(screenOf(after('', ': "tempo"'))).toMatch(/faster .* >/);
});

test.each(['h', '?'])('%s shows every command in full at 80 by 24, by topic', (key) => {
  let help = after('', key);
  for (const { name, commands } of TOPICS) {
    const pages = help.dialog.pages.filter((page) => page.name.replace(/ \d$/, '') === name);
    const screen = pages
      .map(() => screenOf((help = type(help, 'down'))))
      .join('\n')
      .toLowerCase();
    expect(screen).toContain(`help: ${name.toLowerCase()}`);
    for (const { description } of commands) expect(screen).toContain(description.toLowerCase());
  }
});

test('the palette leads to a loop of the bridge, and to how endings are typed, which fits 80 by 24', () => {
  expect(after('', ': "bridge"').dialog.shown[0].label).toBe('loop section');
  const screen = screenOf(after('', ':{ending}'));
  for (const row of TYPING.rows) for (const text of row) expect(screen).toContain(text);
});

test('docs/keys.md is what `npm run docs` makes of the table', () => {
  expect(readFileSync('docs/keys.md', 'utf8')).toBe(keysPage());
});

test('a line parts the list of topics from the keys, so that they do not read as one table', () => {
  const rows = linesOf(after('', 'h')).filter((line) => /First steps {2}|Moving|Selecting/.test(line));
  expect(rows.map((line) => /│ \w[\w ]+│ \S/.test(line))).toEqual([true, true, true]);
});

test('in the palette, a word of a description counts for more than letters scattered over a name', () => {
  expect(after('', ': "tenor"').dialog.shown[0].label).toBe('instrument');
});

test('the keys of the advice and the text field are in the help, which still fits 80 by 24', () => {
  const pages = after('', 'h').dialog.pages;
  const screenAt = (name) =>
    screenOf(after('', `h${' down'.repeat(pages.findIndex((page) => page.name === name))}`));
  expect(screenAt('Advice')).toMatch(/\/ +Filter by name[^]*╰─+╯\n.*\n.*\n ↑↓ topic/);
  expect(screenAt('Text field')).toMatch(/Tab +Complete a chord name/);
});

test('a click on a hint does what its key does, in a mode or out of it', () => {
  const writing = click(after('r1', ''), 'N write');
  expect(click(writing, '3 triplet').writing).toEqual(type(writing, '3').writing);
  expect(click(writing, 'Esc done').writing).toBeUndefined();
  expect(click(writing, 'a-g r write').document).toEqual(writing.document);
});
