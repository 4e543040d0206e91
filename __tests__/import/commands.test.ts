import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { progressionFinder } from '../../src/model/search/progression';
import { titleKey, titleSearch } from '../../src/model/search/titles';
import { run, scratch } from '../support/cli';
import { edit } from '../support/editing';
import { until } from '../support/until';
import { link, song, tunesIn } from './charts';

const ONE = link(song('[F^7   |Eh7 A7b9 |D-7   Z', { title: 'Quiet Quay', composer: 'Núñez Ana' }));
const BOOK = link(
  song('[C   |G7   Z', { title: '../../Zither' }),
  song('[T00C Z', { title: 'Broken' }),
  song('[Bb7 (F7) |Eb7   UZ', { title: 'zither' }),
  song('[Ab^7   |Db9   Z', { title: 'Xylo Song' }),
  'Book',
);
const FILES = { 'one.txt': ONE, 'book.html': `<a href="${BOOK}">Book</a>` };
const names = (...path) => readdirSync(join(...path)).sort();
const read = (...path) => readFileSync(join(...path), 'utf8');

describe('a chord that iReal Pro lacks', () => {
  const files = { 'a.ls': 'Cm7b9 |' };
  const warning = '"Cm7b9" is written as "C-7"';

  test('is named by the export command', () => {
    const { status, stderr } = run(scratch(files), 'export', 'a.ls', '-o', 'a.html');
    expect([status, stderr]).toEqual([0, `a.ls: warning: iReal Pro lacks some chords, so ${warning}\n`]);
  });

  test('is named by the editor', async () => {
    const editor = await edit(files, ['a.ls']);
    await editor.do([':', 'export', 'return'], 'musicxml');
    await editor.do(['ireal', 'return'], 'Export as ireal');
    await editor.do(['return'], warning);
  });
});

describe('a playlist', () => {
  test('is exported a file for each tune, inside the folder and past a bad tune', () => {
    const folder = scratch(FILES);
    const { status, stderr } = run(folder, 'export', 'book.html', '--to', 'ls', '--out-dir', 'out');
    expect([status, names(folder, 'out')]).toEqual([1, ['Xylo-Song.ls', 'Zither.ls', 'zither-2.ls']]);
    expect(stderr).toMatch(
      /^book.html: "Broken": 0\/0 is not a meter\nbook.html: .*left out the place where the last chorus stops \(1 tune\)\n$/,
    );
  });

  test('needs --tune where a command takes one', () => {
    const folder = scratch(FILES);
    expect(run(folder, 'solo', 'book.html').stderr).toMatch(/there are 4 tunes.*--tune/);
    expect(
      JSON.parse(run(folder, 'export', 'book.html', '--tune', 'xylo', '--to', 'json').stdout).title,
    ).toBe('Xylo Song');
  });

  test('is checked for one tune alone with --tune', () =>
    expect(run(scratch(FILES), 'check', 'book.html', '--tune', 'xylo').status).toBe(0));

  test('is made of several files and links', () => {
    const folder = scratch({ 'a.ls': '(title First) C |' });
    expect(run(folder, 'export', 'a.ls', ONE, '-o', 'gig.html').status).toBe(0);
    expect(tunesIn(read(folder, 'gig.html')).map(({ title }) => title)).toEqual(['First', 'Quiet Quay']);
  });
});

test('no command writes over a source', () => {
  const folder = scratch(FILES);
  expect(run(folder, 'solo', 'one.txt', '-o', 'one.txt').status).toBe(1);
  expect(run(folder, 'export', 'one.txt', '--to', 'ls', '-o', 'one.txt').status).toBe(1);
  expect(run(folder, 'export', 'book.html', '-o', 'book.html').status).toBe(1);
  expect([read(folder, 'one.txt'), read(folder, 'book.html')]).toEqual(Object.values(FILES));
});

test('a link is found far down a page, and an empty file is called that', () => {
  const folder = scratch({ 'far.txt': `${'word '.repeat(3000)}\n${ONE}`, 'none.abc': '' });
  const { stdout, stderr } = run(folder, 'export', 'far.txt', 'none.abc', '--to', 'json');
  expect(JSON.parse(stdout).title).toBe('Quiet Quay');
  expect(stderr).toContain('none.abc: the file is empty');
});

test('a leadsheet that quotes a link is still a leadsheet', () => {
  const folder = scratch({ 'a.txt': `(title Mine) (comments ${ONE}) C |` });
  expect(JSON.parse(run(folder, 'export', 'a.txt', '--to', 'json').stdout).title).toBe('Mine');
});

describe('the library', () => {
  const found = (folder, ...args) => JSON.parse(run(folder, 'find', '--json', ...args).stdout);

  test('import overwrites nothing, and knows a tune again after it is edited and renamed', () => {
    const folder = scratch(FILES);
    const library = join(folder, 'home/library');
    mkdirSync(library, { recursive: true });
    writeFileSync(join(library, 'Quiet-Quay.ls'), 'C |');
    expect(run(folder, 'import', 'one.txt', 'book.html').stdout).toMatch(/^imported 4 tunes .*; 1 failed/);
    expect(read(library, 'Quiet-Quay.ls')).toBe('C |');
    writeFileSync(join(library, 'Quiet-Quay-2.ls'), read(library, 'Quiet-Quay-2.ls').replace('FM7', 'F6'));
    renameSync(join(library, 'Quiet-Quay-2.ls'), join(library, 'Mine.ls'));
    expect(run(folder, 'import', ONE, 'book.html').stdout).toMatch(/^imported 0 tunes .*; 4 there already/);
    expect(names(library)).toHaveLength(5);
  });

  describe('a tune that a release imported without its words and marks', () => {
    const SAVED = read('__tests__/import/first-library-tune.ls');
    const chart = (music) => `irealbook://Trial=Trad.=Medium Swing=C=n=${music}`;
    const SOURCE = chart('[C^7(E-7)   |<Vamp>D-7 G7 |C6   |fx   Z');
    const importing = (saved, source) =>
      run(scratch({ 'Trial.ls': saved }), 'import', source, '--into', '.').stdout;

    test('is known again, also after an edit', () => {
      expect(importing(SAVED, SOURCE)).toContain('1 there already');
      expect(importing(SAVED.replace('Dm7', 'D7'), SOURCE)).toContain('1 there already');
    });

    test('does not keep out other changes under the same name', () =>
      expect(importing(SAVED, chart('[C7   |F7   Z'))).toMatch(/^imported 1 tune/));
  });

  test('--into takes another folder, and a leadsheet is copied as it is', () => {
    const folder = scratch({ 'a.ls': 'C   |  G7 |' });
    for (const count of [1, 0])
      expect(run(folder, 'import', 'a.ls', '--into', 'gig').stdout).toContain(`imported ${count} tune`);
    expect([read(folder, 'gig/a.ls'), existsSync(join(folder, 'home/library'))]).toEqual([
      'C   |  G7 |',
      false,
    ]);
  });

  test('find notices files that are added, changed or removed by hand, and needs no index', () => {
    const folder = scratch(FILES);
    run(folder, 'import', 'one.txt');
    expect(found(folder, 'nunez', '--changes', 'Dm7b5 G7 Cm')).toMatchObject([
      { title: 'Quiet Quay', matches: [{ bar: 2, chords: ['Em7b5', 'A7b9', 'Dm7'] }] },
    ]);
    const [path, added] = ['Quiet-Quay.ls', 'set/b.ls'].map((name) => join(folder, 'home/library', name));
    writeFileSync(path, read(path).replace('Quiet Quay', 'Quiet Quad'));
    mkdirSync(join(added, '..'));
    writeFileSync(added, '(title Quiet Too) C |');
    expect(found(folder, 'quiet').map(({ title }) => title)).toEqual(['Quiet Quad', 'Quiet Too']);
    rmSync(path);
    writeFileSync(join(folder, 'home/library-index.json'), '{"version":1,"entries":[null,{"pa');
    expect(found(folder, 'quiet').map(({ title }) => title)).toEqual(['Quiet Too']);
  });

  test('titles are found by words in any order, by initials and without accents, the likeliest first', () => {
    const all = ['Água de Coco', 'Blue Spring', "Spring's Here", 'The Spring', 'Offspring'];
    const titles = titleSearch(
      all,
      all.map((title) => titleKey(title, 'Ana Núñez')),
    );
    expect(titles('spring')).toEqual(['The Spring', "Spring's Here", 'Blue Spring', 'Offspring']);
    expect(['nunez AGUA', 'adc', 'springs', '?'].map(titles)).toEqual([
      ['Água de Coco'],
      ['Água de Coco'],
      ["Spring's Here"],
      [],
    ]);
  });

  test('a search finds the same whatever was typed before', () => {
    const all = ['Blue Spring', 'Blues for Spring', 'Bluebird', 'Spring Is Blue', 'Sprig'];
    const fresh = () =>
      titleSearch(
        all,
        all.map((title) => titleKey(title)),
      );
    const search = fresh();
    for (const text of ['b', 'blue', 'blue s', 'blue', 'blues', 'bl', 'sprin', 'spri', '', 'spring bl'])
      expect(search(text)).toEqual(fresh()(text));
    expect(search('spring blues')).toEqual(['Blues for Spring']);
  });

  test.each([
    ['Dm7 G7 C', 'F|Am7|Am9||D7 D7b9|G6', [1]],
    ['Dm7 G7 C', 'Dm7|G7|C7|Dm7b5 G7|CM7', []],
    ['Dm7b5 G7 Cm', 'F#m7b5 B7|Em6|Gbm7b5 Cb7alt|Em7', [0, 2]],
    ['G7b9 C', 'G7|C|A13b9|D', [2]],
    ['C | C/E', 'F|F|G|G/B', [2]],
    ['Dm7 G7', 'Dm7|NC|G7', []],
  ])('%s is in %s at bars %j', (sought, changes, bars) =>
    expect(progressionFinder(sought)(changes).map(({ bar }) => bar)).toEqual(bars),
  );
});

describe('the editor', () => {
  test('asks which tune of a playlist, and saves it under a new name', async () => {
    const editor = await edit(FILES, ['book.html']);
    await editor.do([...'xyl'], /4 tunes in book.html[^]*Xylo Song[^]*A♭M7 +│ D♭9/);
    await editor.do(['return'], 'imported; guessed the tempo');
    await editor.do(['control-s', 'return'], 'saved Xylo-Song.ls');
    expect(editor.read('book.html')).toBe(FILES['book.html']);
  });

  test('does not save recovered work over its source, even when told to', async () => {
    const first = await edit(FILES, ['one.txt']);
    await first.do(['tab', 'e2', 'return'], 'Quiet Quay •');
    await until(
      () =>
        first.has('home/recovery') &&
        names(first.folder, 'home/recovery').some((name) => name.endsWith('.json')),
    );
    first.pty.kill('SIGKILL');
    await first.exited;
    const second = await edit(first.folder, []);
    await second.do(['y', 'control-s'], /Save as[^]*one\.ls/);
    await second.do(['end', 'backspace', 'backspace', 'txt', 'return'], 'holds music in another format');
    expect(second.read('one.txt')).toBe(ONE);
  });

  test('searches the library by composer, with a preview, and imports from the folder', async () => {
    const folder = scratch(FILES);
    run(folder, 'import', 'one.txt');
    const editor = await edit(folder, []);
    await editor.do(['escape', 'o', ...'nunez'], /Quiet Quay +Ana Núñez[^]*3 bars of 4\/4[^]*Em7♭5 A7♭9/);
    await editor.do(['return', 'control-o', ...'book.h', 'return'], '4 tunes in book.html');
  });

  test('keys typed while a playlist is loading go to its list, and not to the open tune', async () => {
    const editor = await edit(scratch({ ...FILES, 'song.ls': 'C | c4' }));
    await editor.do(['control-o', ...'./book.html', 'return', ...'tent'], /tunes in book.html[^]*› tent/);
  });
});
