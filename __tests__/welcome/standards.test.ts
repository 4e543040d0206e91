// The standards are found by title, unless the user has a tune that answers to it.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { writeSet } from '../../src/formats/set/set-file';
import { leadsheetFile, loadTunes, setTunesOf } from '../../src/formats/tune-file';
import { standardsFolder } from '../../src/storage/places';
import { scratch } from '../support/cli';
import { inProcess } from '../support/in-process';

/** A folder with some files, whose home has a library of tunes with these titles. */
function withLibrary(titles, files = {}) {
  const folder = scratch(files);
  mkdirSync(join(folder, 'home/library'), { recursive: true });
  titles.forEach((title, index) =>
    writeFileSync(join(folder, `home/library/own${index}.ls`), `(title ${title}) C |`),
  );
  process.env.IMPROVISOR_HOME = join(folder, 'home');
  return folder;
}

const standard = (name) => join(standardsFolder(), name);
const pathsIn = async (path) => (await loadTunes(path)).set.lines.map(({ tune }) => tune?.path);

test("find lists a standard, or the user's own tune in its place", async () => {
  const found = async (folder) =>
    JSON.parse((await inProcess(folder, ['find', 'autumn', '--json'])).stdout).map(({ path }) => path);
  expect(await found(withLibrary([]))).toEqual([standard('AutumnLeaves.ls')]);
  const folder = withLibrary(['Autumn leaves']);
  expect(await found(folder)).toEqual([join(folder, 'home/library/own0.ls')]);
});

test('a set list takes a standard only where none of the user’s tunes answers to the line', async () => {
  const folder = withLibrary(['Misty', 'Stella By Starlight', 'Summertime, live'], {
    'gig.set': 'Blue Bossa in Dm\nIpanema\nMisty\nStella\nSummertime\nSolar\n',
    'Solar.ls': 'C |',
  });
  expect(await pathsIn(join(folder, 'gig.set'))).toEqual([
    standard('BlueBossa.ls'),
    standard('TheGirlFromIpanema.ls'),
    ...[0, 1, 2].map((index) => join(folder, `home/library/own${index}.ls`)),
    join(folder, 'Solar.ls'),
  ]);
});

test('a set list names a standard by its title, unless that would lead to another tune', async () => {
  const folder = withLibrary(['Solar Flare']);
  const paths = ['Misty.ls', 'Solar.ls'].map(standard);
  const lines = paths.map((path) => ({ text: '', tune: setTunesOf(leadsheetFile(path), path)[0] }));
  const text = writeSet({ lines }, folder);
  writeFileSync(join(folder, 'gig.set'), text);
  expect(text).toMatch(/^Misty\n/);
  expect(await pathsIn(join(folder, 'gig.set'))).toEqual(paths);
});
