// Runs the editor and every command of the program at INSTALLED, in the new folder WORK. See check-install and check-nodes.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeTerminals, openTerminal } from '../__tests__/support/terminal';

const { INSTALLED, WORK } = process.env;
mkdirSync(WORK);
process.on('exit', closeTerminals);
const improvisor = (...args) =>
  execFileSync(INSTALLED, args, {
    cwd: WORK,
    encoding: 'utf8',
    env: { ...process.env, IMPROVISOR_HOME: join(WORK, 'home') },
  });
const read = (name) => readFileSync(join(WORK, name), 'latin1');

async function edit(file, args, env) {
  const editor = openTerminal(WORK, [...args, file], { command: [INSTALLED], env });
  await editor.waitFor('♪');
  const start = editor.screen();
  for (const [keys, wanted] of [
    [
      ['tab', 'Dm7 G7 | CM7 |', 'return', 'home', 'l', '/', 'licks', 'return', 'escape', 'i'],
      'playing bar 1',
    ],
    [['k', 'control-o', 'alice'], 'BluesForAlice.ls'],
    [['escape', 'control-p', 'return'], 'wrote'],
    [['control-s'], 'saved'],
  ]) {
    editor.press(...keys);
    await editor.waitFor(wanted);
  }
  editor.press('control-q');
  assert.equal(await editor.exited, 0);
  assert.ok(JSON.parse(improvisor('export', file, '--to', 'json')).parts[0].notes.length > 3);
  return start;
}

await edit('song.ls', ['--silent']);
assert.match(read('song.pdf'), /^%PDF/);
assert.ok(JSON.parse(improvisor('advise', 'Dm7 G7', '--json')).some(({ kind }) => kind === 'lick'));
writeFileSync(join(WORK, 'short.ls'), '(tempo 400) C7 | c4 e4 g2');
improvisor('play', 'short.ls', '--silent');
improvisor('export', 'short.ls', '-o', 'short.wav');
assert.match(read('short.wav').slice(44), /[^\0]{100}/);
assert.match(improvisor('show', 'song.ls'), /Dm7/);
improvisor('check', 'song.ls');
improvisor('solo', 'short.ls', '-o', 'solo.ls');
assert.ok(JSON.parse(improvisor('export', 'solo.ls', '--to', 'json')).parts.length > 1);
for (const [format, start] of [
  ['mid', /^MThd/],
  ['musicxml', /<score-partwise/],
  ['svg', /<svg/],
  ['pdf', /^%PDF/],
]) {
  improvisor('export', 'solo.ls', '-o', `solo.${format}`);
  assert.match(read(`solo.${format}`), start);
}
writeFileSync(join(WORK, 'own.voc'), '(cell (notes c8 e8 g8 b8) (chords CM7) (name up))');
improvisor('vocab', 'merge', 'own.voc', '-o', 'merged.voc');
assert.match(read('merged.voc'), /name up/);
improvisor('learn', 'solo.ls', '-o', 'learnt.voc');
assert.match(read('learnt.voc'), /\(habits/);
// Without a sequencer it fails, but then it says so.
assert.match(String(spawnSync(INSTALLED, ['ports']).output.join('')), /MIDI|synthesizer/);

if (process.platform === 'linux') {
  // The loader finds this first and cannot load it, just as if the library were missing.
  writeFileSync(join(WORK, 'libasound.so.2'), '');
  assert.doesNotMatch(await edit('no-alsa.ls', [], { LD_LIBRARY_PATH: WORK }), /too short|Error/);
}
console.log('the editor and every command work');
