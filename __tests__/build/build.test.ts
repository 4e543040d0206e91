// What the built program holds, what each command loads of it, and how a crash is reported.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@jest/globals';
import jestConfig from '../../jest.config';
import { BIN, scratch } from '../support/cli';
import { openTerminal } from '../support/terminal';

const TUNE = '(tempo 300) Dm7 G7 | d4 f4 g2';
const HEAVY = {
  ink: 'ink-root',
  react: 'react.transitional.element',
  engraver: 'verovio',
  synthesizer: 'SpessaSynth',
};

const read = (...path) => readFileSync(join(...path), 'utf8');
const heavyIn = (source) => Object.keys(HEAVY).filter((name) => source.includes(HEAVY[name]));
const built = (extension) => readdirSync('dist').filter((name) => name.endsWith(extension));

function runWith(folder, options, command) {
  const env = { ...process.env, IMPROVISOR_HOME: folder };
  return spawnSync(process.execPath, [...options, BIN, ...command.split(' ')], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
}

/** A folder, and Node's options for noting there the source of every module that is loaded. */
function watchedFolder() {
  const folder = scratch({
    'a.ls': TUNE,
    'a.voc': '(cell (notes c8 d8))',
    'hooks.mjs': `import { appendFileSync } from 'node:fs';
      export async function load(url, context, next) {
        const module = await next(url, context);
        appendFileSync('loaded', url + String(module.source));
        return module;
      }`,
    'watch.mjs': `(await import('node:module')).register('./hooks.mjs', import.meta.url);`,
  });
  return { folder, options: ['--import', pathToFileURL(join(folder, 'watch.mjs')).href] };
}

function loadedFor(command) {
  const { folder, options } = watchedFolder();
  expect(runWith(folder, options, command).status).toBe(0);
  return read(folder, 'loaded');
}

test.each([
  ['a.ls', []],
  ['show a.ls', []],
  ['check a.ls', []],
  ['advise G7', []],
  ['solo a.ls', []],
  ['play a.ls --silent', []],
  ['ports', []],
  ['vocab merge a.voc -o b.voc', []],
  ['export a.ls -o b.json', []],
  ['export a.ls -o b.ls', []],
  ['export a.ls -o b.mid', []],
  ['export a.ls -o b.musicxml', []],
  ['export a.ls -o b.svg', ['engraver']],
  ['export a.ls -o b.wav', ['synthesizer']],
])('"%s" loads no Ink, and no engraver or synthesizer but its own', (command, heavy) => {
  expect(heavyIn(loadedFor(command))).toEqual(heavy);
});

test('the editor starts without the engraver or the synthesizer', async () => {
  const { folder, options } = watchedFolder();
  const editor = openTerminal(folder, ['--silent', 'a.ls'], { command: [process.execPath, ...options, BIN] });
  await editor.waitFor('help');
  editor.press('control-q');
  expect(await editor.exited).toBe(0);
  expect(heavyIn(read(folder, 'loaded'))).toEqual(['ink', 'react']);
});

test('the words that betray the heavy libraries are in the build', () => {
  expect(
    heavyIn(
      built('.js')
        .map((name) => read('dist', name))
        .join(''),
    ),
  ).toEqual(Object.keys(HEAVY));
});

test('the build holds Ink with the very packages that it loads in the tests', () => {
  const bundled = built('.map').flatMap((map) =>
    JSON.parse(read('dist', map)).sources.map((path) => resolve('dist', path)),
  );
  const isBundled = (name) => bundled.some((path) => path.startsWith(resolve('node_modules', name) + sep));
  expect(['ink', 'string-width', '@alcalzone/ansi-tokenize'].map(isBundled)).toEqual([true, true, true]);
  // Tests skip one index of files, and go straight to the file that the build takes from it.
  const [[index, file], ...others] = Object.entries(jestConfig.moduleNameMapper);
  expect([index, others]).toEqual(['^es-toolkit/compat$', []]);
  expect(bundled).toContain(resolve(file.replace('<rootDir>', '.')));
});

test('a crash is one line that names the source file and line', () => {
  const folder = scratch({
    'a.ls': TUNE,
    'crash.cjs': `const { byteLength } = Buffer;
      Buffer.byteLength = (...args) => {
        if (String(args[0]) === '${TUNE}') throw new Error('boom');
        return byteLength(...args);
      };`,
  });
  const { status, stderr } = runWith(folder, ['--require', './crash.cjs'], 'check a.ls');
  const [, file, line] = /^a\.ls: unexpected failure: Error: boom \((src\S+):(\d+)\)\n$/.exec(stderr);
  expect(read(file).split('\n')[line - 1]).toContain('Buffer.byteLength(');
  expect(status).toBe(1);
});
