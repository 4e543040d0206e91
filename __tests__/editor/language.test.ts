// The screen names notes, chords and keys as a musician writes them, and takes them as they are typed.
import { expect, test } from '@jest/globals';
import { withAccidentals } from '../../src/model/theory/accidentals';
import { TYPING } from '../../src/tui/commands/help';
import { COMMANDS } from '../../src/tui/commands/table';
import { scratch } from '../support/cli';
import { after, editorOf, linesOf, screenOf, type } from '../support/editor';
import { inProcess } from '../support/in-process';

const TUNE = `(key -3) Bb7b9 (Db7) | EbM7#11 | F#m7b5 B7/D# | Abm7 Db7 | Gb6 | Ao7 | Bbm7 Eb7 | AbM7 |
  bb8 cb+8 db+8 f#+8 ab+4 r4 eb+2 a4 bb-4 f#2 d#2 ab2 db2 gb1`;
const WIDE = { width: 160, height: 50 };

/** A note or a degree with a b or a #, a numeral with one, and a pitch with a file's octave or length. */
const FILE_SYNTAX = [
  /\b[A-G](?:#|b(?![a-z]{2}|[a-ln-z]))\S*/g,
  /(?<![a-z])[b#](?:\d|[IV]+|[iv]+(?![a-np-z]))\S*/g,
  /(?<![\w'♭♯-])(?:[a-g](?:#|[b#]?[+-]+(?![a-z])|[b#]?(?:[1248]|16)\b)|[abdeg]b\b)\S*/g,
];

/** What the user types, or is told to type, keeps the file's syntax. So do the names of files. */
const TYPED = /text ›.*|(?:[Tt]yped? as|to type|Type chords and notes:|type a key) .*|\S+\.pdf/g;

function straysOn(editor) {
  const text = screenOf(editor).replace(TYPED, '');
  return FILE_SYNTAX.flatMap((pattern) => text.match(pattern) ?? []);
}

/** The screen after each of so many presses of a key. */
function straysAlong(editor, key, times) {
  let now = editor;
  return Array.from({ length: times }, () => straysOn((now = type(now, key)))).flat();
}

test.each(['Bb7', 'F#', 'Abm7', 'C7b9', 'the #11', 'bVII', 'bb', 'd+', 'c#8', 'e4'])(
  'the search for file syntax finds %s',
  (text) => expect(straysOn({ ...editorOf('C |'), message: { text: `it is ${text} now` } })).not.toEqual([]),
);

test('no command shows file syntax', () => {
  const palette = type(editorOf(TUNE), 'F F F :');
  // One shows how to type, and the other opens a field with the chords as they are typed.
  const typing = ['repeats and endings', 'alternate chords'];
  const strays = COMMANDS.filter(({ name }) => !typing.includes(name)).flatMap(({ name }) => {
    const index = palette.dialog.shown.findIndex(({ label }) => label === name);
    const done = type({ ...palette, dialog: { ...palette.dialog, index } }, 'return');
    return straysOn(done).map((stray) => `${name}: ${stray}`);
  });
  expect(strays).toEqual([]);
});

test.each([
  ['the status line', '', 'f', 24],
  ['the pitch cursor', '', 'up', 7],
  ['note names', ':{note names}', '.', 1],
  ['degrees', ':{chord degrees}', '.', 1],
  ['the chart', 'O', '.', 7],
  ['the roadmap', 'K', '.', 7],
  ['the piano', ':{piano voicing}', 'right', 7],
  ['advice along the tune', 'l', '.', 7],
  ['advice on tones', '. . . . . l / "t"', 'page-down', 6],
  ['advice on substitutes', '. . . . . . l / "sub"', 'down', 2],
  ['composed lines', '. . . . . l / "lines"', 'down', 2],
  ['the lick book', 'Z', 'page-down', 8],
  ['the places of a lick', 'Z / "ii-V" return', 'return', 1],
  ['the review', 'L', 'down', 4],
  ['the palette', ':', 'page-down', 20],
  ['the keys', 'p down down down down down', 'right', 15],
  ['the instruments', ':{instrument}', 'page-down', 3],
  ['the range of a B♭ player', ':{instrument} "Bb" return', ':{fit to range}', 1],
])('there is no file syntax in %s', (_, keys, key, times) =>
  expect(straysAlong(type(editorOf(TUNE, WIDE), keys), key, times)).toEqual([]),
);

test('only the page on typing has file syntax in the help', () => {
  const help = after('', 'h');
  const pages = help.dialog.pages.filter(
    (_, index) => straysOn({ ...help, dialog: { ...help.dialog, index } }).length > 0,
  );
  expect(pages.map(({ name }) => name)).toEqual([TYPING.name]);
});

test('the status line and the advice name a note with its octave', () => {
  expect(linesOf(editorOf(TUNE)).at(-2)).toContain('B♭7♭9 · B♭4 eighth · root');
  expect(screenOf(after('G7 | d+4', 'l'))).toContain('Advice for G7, starting on D5');
});

test.each([
  ['c4+16', '1+1/4 beats'],
  ['c8+8/3', '5/6 of a beat'],
  ['c2+8', '2.5 beats'],
])('the length of %s is %s', (note, length) =>
  expect(linesOf(editorOf(note)).at(-2)).toContain(`C4 ${length}`),
);

test('--ascii has b and #', () =>
  expect(screenOf(editorOf(TUNE), { color: false, ascii: true })).toMatch(/Bb7b9 .*EbM7#11/));

test.each(['Bb', 'B♭'])('typing %s finds B♭', (typed) => {
  expect(after('', `: "write for ${typed}"`).dialog.shown[0].label).toBe('write for B♭ instrument');
  expect(after('', `:{instrument} "${typed}" return`).settings.instrument).toBe('Bb');
  expect(after('', `p down down down down down "${typed}" return`).document.draft.sheet.key).toBe(-2);
  expect(screenOf(after('Bb7 |', `l / "${typed} mixo"`))).toContain('B♭ mixolydian');
});

test('words that only look like flats are left alone', () =>
  expect(withAccidentals('About bird, subV7 and lick #1 in Eb')).toBe('About bird, subV7 and lick #1 in E♭'));

test('a script reads keys and chords as they are typed', async () => {
  const folder = scratch({ 'a.ls': '(key -2) Cm7 F7b9 | BbM7 |' });
  const printed = async (...args) => (await inProcess(folder, args)).stdout;
  expect(await printed('show', 'a.ls')).toMatch(/^Bb major[^]*F7b9 +BbM7/);
  expect(JSON.parse(await printed('analyse', 'a.ls', '--json'))).toMatchObject({
    key: 'Bb major',
    chords: [{ key: 'Bb major' }, {}, { scale: { name: 'Bb major' } }],
  });
});
