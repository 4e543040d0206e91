// Uses the program at INSTALLED in the new folder WORK.
// See check-install and check-nodes. CHECK is one of:
//   jobs              it edits, engraves, imports, plays with the bundled styles, listens and prints
//   all               that, every other command, and a start without ALSA
//   without-optional  it works without the optional packages, and says which are missing
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { answerAs, CELL, picturesAfter } from '../__tests__/support/picture-terminal';
import { closeTerminals, openTerminal } from '../__tests__/support/terminal';

const { INSTALLED, WORK, CHECK = 'all' } = process.env;
mkdirSync(WORK);
process.on('exit', closeTerminals);
const read = (name) => readFileSync(join(WORK, name), 'latin1');
const write = (name, text) => writeFileSync(join(WORK, name), text);

function run(...args) {
  // No sound server is to be found, so that the native libraries are tried.
  const env = {
    ...process.env,
    IMPROVISOR_HOME: join(WORK, 'home'),
    XDG_RUNTIME_DIR: WORK,
    PULSE_SERVER: '',
  };
  const result = spawnSync(INSTALLED, args, { cwd: WORK, encoding: 'utf8', env, timeout: 60_000 });
  assert.equal(result.status, 0, `improvisor ${args.join(' ')}: ${result.stderr}`);
  return result;
}
const improvisor = (...args) => run(...args).stdout;

/** On a terminal that shows pictures: types chords, takes a lick, plays, finds a bundled tune, prints and saves. */
async function edit(name, args, hasStarted, env) {
  const editor = openTerminal(WORK, [...args, `${name}.ls`], { command: [INSTALLED], env });
  answerAs('sixel', editor.pty);
  await editor.waitFor('♪');
  await hasStarted(editor);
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
  assert.ok(JSON.parse(improvisor('export', `${name}.ls`, '--to', 'json')).parts[0].notes.length > 3);
  assert.match(read(`${name}.pdf`), /^%PDF/);
}

const engraves = ({ waitFor, output }) =>
  waitFor(() => picturesAfter(output()).shown.some(({ width }) => width > 20 * CELL.width));

function importsAndPlays() {
  write('reel.abc', 'X:1\nT:Quokka Reel\nQ:1/4=400\nK:G\n"G"GABc d4|\n');
  improvisor(
    'import',
    'reel.abc',
    `irealbook://${encodeURIComponent('Quokka Chart=Nobody=Bossa Nova=C=n=[T44C^7 Z')}`,
  );
  const found = JSON.parse(improvisor('find', 'quokka', '--json'));
  assert.deepEqual(
    found.map(({ title }) => title),
    ['Quokka Chart', 'Quokka Reel'],
  );
  assert.match(
    run('play', found[1].path, '--silent', '--style', 'bossa').stderr,
    /^Playing Quokka Reel[^\n]*\n$/,
  );
  improvisor('export', found[1].path, '--parts', 'none', '--style', 'bossa', '-o', 'band.wav');
  assert.match(read('band.wav').slice(44), /[^\0]{100}/);
}

/** The network and its WebAssembly are files beside the program. */
function listens() {
  write('horn.ls', '(tempo 120) (part (type melody) (instrument 65)) c4 e4 g4 r4');
  improvisor('export', 'horn.ls', '--no-band', '-o', 'horn.wav');
  const { notes } = JSON.parse(improvisor('listen', 'horn.wav', '--instrument', 'alto', '--json'));
  assert.deepEqual(
    notes.map(({ midi }) => midi),
    [60, 64, 67],
  );
}

function otherCommands() {
  write('short.ls', 'Dm7 G7 | CM7 | c4 e4 g2');
  assert.ok(JSON.parse(improvisor('advise', 'Dm7 G7', '--json')).some(({ kind }) => kind === 'lick'));
  assert.match(improvisor('show', 'short.ls'), /Dm7/);
  assert.match(improvisor('analyse', 'short.ls'), /ii-V-I/);
  assert.match(improvisor('review', 'short.ls'), /Chorus 1|no notes/);
  assert.match(improvisor('homework', 'short.ls', '--instructions', 'Swing it'), /comments Swing it/);
  assert.match(improvisor('styles'), /^bossa/m);
  assert.match(improvisor('ports'), /Outputs[^]*Microphones/);
  improvisor('check', 'short.ls');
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
  for (const name of ['solo.mid', 'solo.musicxml']) assert.match(improvisor('show', name), /Dm7/);
  write('own.voc', '(cell (notes c8 e8 g8 b8) (chords CM7) (name up))');
  improvisor('vocab', 'merge', 'own.voc', '-o', 'merged.voc');
  assert.match(read('merged.voc'), /name up/);
  improvisor('learn', 'solo.ls', '-o', 'learnt.voc');
  assert.match(read('learnt.voc'), /\(habits/);
}

async function withoutAlsa() {
  // The loader finds this first and cannot load it, just as if the library were missing.
  write('libasound.so.2', '');
  const saysSo = async ({ press, waitFor }) => {
    press(':', 'sound and MIDI ports', 'return');
    await waitFor('libasound2');
    press('escape');
  };
  await edit('no-alsa', [], saysSo, { LD_LIBRARY_PATH: WORK });
}

if (CHECK === 'without-optional') {
  await edit('song', ['--silent', '--staff', 'engraved'], ({ waitFor }) => waitFor('@resvg/resvg-js'));
  assert.match(run('ports').stderr, /easymidi is not installed[^]*decibri, which is not installed/);
  write('short.ls', '(tempo 400) C7 |');
  assert.match(
    run('play', 'short.ls', '--synth').stderr,
    /silent: no native part of the package @audio\/speaker/,
  );
} else {
  await edit('song', ['--silent', '--staff', 'engraved'], engraves);
}
importsAndPlays();
listens();
if (CHECK === 'all') {
  otherCommands();
  if (process.platform === 'linux') await withoutAlsa();
}
