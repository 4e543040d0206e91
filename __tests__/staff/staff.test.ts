import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { readLeadsheet } from '../../src/model/notation/read-leadsheet';
import { builtInDefinitions } from '../../src/storage/vocabulary';
import { printStaff } from '../../src/tui/staff/print-staff';
import { textWidth } from '../../src/tui/terminal/glyphs';
import { anySheet } from '../support/any-sheet';
import { after, editorOf, editorOn, linesOf, screenOf, type } from '../support/editor';
import { sheetOf } from '../support/sheets';

const vocabulary = builtInDefinitions();
const printed = (sheet, options = {}) =>
  [
    ...printStaff(sheet, {
      width: 80,
      look: { color: true, ascii: false },
      styled: false,
      vocabulary,
      ...options,
    }),
  ].join('');
const staff = (text, options) => printed(sheetOf(text), options);
const rhythm = (text) =>
  staff(text)
    .split('\n')
    .at(-3)
    .replace(/([─═ ┄])\1+/g, '$1')
    .trim();

test('a bar has its chords, signatures, accidentals, ledger lines and rhythm', () => {
  expect(staff('(key -1) F6 D7 | c8 b8 r4 f#+2', { width: 30 }).split('\n').slice(2, -2)).toEqual([
    '1       F6        D7',
    '',
    '┌────────────────♯○╌╌╌╌╌╌╌╌╌─╖',
    '│                            ║',
    '├────────────────────────────╢',
    '│   4                        ║',
    '├─♭──────♮●──ʒ───────────────╢',
    '│   4                        ║',
    '├G───────────────────────────╢',
    '│                            ║',
    '└────────────────────────────╜',
    '',
    '       ─●─',
    '        └─┘       ╵',
  ]);
});

test.each([
  ['c8 d8 e4 f2', '└─┘ ╵ ╵'],
  ['g4. a8 c16 d16 e16 f16', '╵· ╰ ╘═╧═╧═╛'],
  ['c8/3 d8/3 e8/3', '└─3─┘'],
  ['c4/3 d4/3 e4/3', '╵┄╵3┄╵'],
  ['(meter 6 8) c d e f g a', '└─┴─┘ └─┴─┘'],
  ['(meter 12 8) c d e f g a b4. c4.', '└─┴─┘ └─┴─┘ ╵· ╵·'],
])('%s has the rhythm %s', (text, expected) => expect(rhythm(text)).toBe(expected));

test('a note held over a line break trails on', () =>
  expect(staff('r1 r1 r1 r2 c+1')).toMatch(/○╌+\n[^]*╌○╌/));

test('an unknown chord is shown as such', () =>
  expect(printed(readLeadsheet('Cwhat |').sheet)).toContain('Cwhat?'));

test('roles are told by colour, or by shape without it', () => {
  const text = 'CM7 | c4 d4 d#8 e8 ab4';
  const coloured = staff(text, { styled: true });
  for (const code of [32, 94, 31]) expect(coloured).toContain(`\x1b[${code}m`);
  const plain = staff(text, { styled: true, look: { color: false, ascii: false } });
  expect(['●', '◆', '►', '■'].filter((head) => !plain.includes(head))).toEqual([]);
  expect(['31', '32', '94'].filter((code) => plain.includes(`[${code}m`))).toEqual([]);
});

test('any sheet fits its width, shows every note, and can be pure ASCII', () => {
  fc.assert(
    fc.property(anySheet, fc.integer({ min: 40, max: 220 }), (sheet, width) => {
      const text = printed(sheet, { width });
      expect(Math.max(...text.split('\n').map(textWidth))).toBeLessThanOrEqual(width);
      const heads = text.match(/(?<!╌)[●○]/g)?.length ?? 0;
      expect(heads).toBe(sheet.parts.flatMap(({ notes }) => notes).length);
      expect(printed(sheet, { width, look: { ascii: true } }).replace(/[é曲]/g, '')).toMatch(/^[ -~\n]*$/);
    }),
    { numRuns: Number(process.env.RUNS ?? 100) },
  );
});

test.each(['', 'O', 'l / "lick"', 'tab "Cm"', 'p', ':', 'h up', 'P', 'control-p', 't control-q', 'F F L'])(
  'after "%s" an ASCII screen has nothing else',
  (keys) => {
    expect(
      screenOf(after('(comments a\nb) Dm7 G7 | c8 d16 r16 e2', keys), { color: false, ascii: true }),
    ).toMatch(/^[ -~\n]*$/);
  },
);

test('wide and accented titles keep the tabs in place', () => {
  for (const title of ['枯葉'.repeat(30), 'A\u0301gua de Beber', '🎷 Solo']) {
    expect(textWidth(linesOf(editorOf(`(title ${title})`))[0].trimEnd())).toBe(79);
  }
});

test.each(['', 'p', ':{go to part}', ':{switch leadsheet}'])(
  'after "%s", control characters in users\' text are harmless',
  (keys) => {
    const text = 'a\x1bc\x07\x9b2J\u202eb';
    const screen = screenOf(
      type(editorOn(readLeadsheet(`(title ${text}) C${text} | (part (title ${text}))`).sheet), keys),
    );
    expect(screen).toContain('a\ufffdc\ufffd\ufffd2J\ufffdb');
    expect(screen).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
  },
);

test.each([
  [60, 20],
  [400, 120],
])('every dialog fits a window of %i by %i', (width, height) => {
  for (const keys of ['p', ':', 'h', 'P', 'control-p']) {
    const screen = screenOf({ ...after('C | c4', keys), size: { width, height } });
    expect(screen).toMatch(/╭─.*─╮[^]*╰─+╯/);
  }
});
