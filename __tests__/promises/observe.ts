// What a user or a script can tell of a key or a command. The recorder asks it of a release, and the tests of today's code.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const CHORDS = '(key -1) Gm7 C7 | FM7 | Am7 D7 | Gm7 | C7 | F6 |';
const OTHER_PART = '(part (type melody) (title Second)) a1';
/** A sheet, and the keys that give the clipboard, the text field and undo something to work on. */
const STARTS = {
  cursor: [
    `${CHORDS} g4 bb4 ^c#+4 e+4 a2 r4 f8 g8 a1 ${OTHER_PART}`,
    'tab "Eb7 | eb8 g8" escape control-c t e z',
  ],
  range: [`${CHORDS} g4 bb4 [c#+4 e+4 a2] r4 f8 g8 a1 ${OTHER_PART}`, 'tab "Eb7 | eb8 g8" escape control-c'],
};
/** The improviser may get better, so only that it writes something is promised. */
const INVENTS = /^G$|guide tones|^l .*return/;

function stateOf({ sheetIn, melodyOf, chordsOf }, editor) {
  const { document, dialog, field, practice, settings, playback } = editor;
  const { selection, part, divisions } = document.draft;
  const sheet = sheetIn(editor);
  const stretch = playback?.stretch ?? playback?.stretches?.[0];
  return {
    melody: melodyOf(editor),
    chords: chordsOf(editor).replace(/\s+/g, ' '),
    selection: `${selection.anchor} ${selection.cursor}`,
    part: `${part + 1} of ${sheet.parts.map(({ title, stave }) => `${title}:${stave}`)}`,
    sheet: `${sheet.title}: ${sheet.bars} bars, key ${sheet.key}, tempo ${sheet.tempo}, ${sheet.style.name}`,
    sections: sheet.sections.map(({ bar }) => bar).join(),
    chorus: Object.values(sheet.chorus ?? {}).join(),
    layout: sheet.layout.join(),
    grid: [...divisions].join(' '),
    field: `${field.focused ? 'in ' : ''}${field.line.text}`,
    dialog: dialog ? (dialog.title ?? dialog.kind) : '',
    advice: Boolean(editor.advice),
    byLetter: Boolean(editor.writing),
    overview: Boolean(editor.overview),
    others: editor.others.length,
    playing: playback ? (stretch ? `${stretch.from} ${stretch.to}` : 'all') : '',
    practice: `${practice.loop} ${Number(practice.countIn)} ${practice.tradeFours} ${practice.muted}`,
    practiceTempo: practice.tempo ?? 0,
    soundOnEntry: settings.soundOnEntry,
    asks: editor.effects
      .filter(({ type }) => type !== 'audition')
      .map(({ type, settings: changed }) => (changed ? JSON.stringify(changed) : type))
      .join(),
    refused: editor.message?.isProblem === true,
  };
}

const started = new Map();

/** What some keys change. `support` is the `__tests__/support/editor` of the version that is asked. */
export function keyOutcome(support, start, keys) {
  if (!started.has(start)) started.set(start, { ...support.after(...STARTS[start]), effects: [] });
  const editor = started.get(start);
  const [before, after] = [editor, support.type(editor, keys)].map((each) => stateOf(support, each));
  const changes = Object.fromEntries(Object.entries(after).filter(([name, value]) => value !== before[name]));
  return INVENTS.test(keys) ? { writes: 'melody' in changes } : changes;
}

/** Each field with its type, as in '[].kind string'. */
function fieldsOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((each) => fieldsOf(each, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [`${path} ${typeof value}`];
  return Object.entries(value).flatMap(([name, each]) => fieldsOf(each, `${path}.${name}`));
}

const KINDS = {
  pdf: /^%PDF/,
  mid: /^MThd/,
  wav: /^RIFF/,
  svg: /<svg/,
  musicxml: /<score-partwise/,
  ireal: /irealb:/,
  json: /^[[{]/,
  ls: /\(part/,
  voc: /\((cell|lick|habits)/,
  text: /\S/,
};
const kindOf = (text) => Object.keys(KINDS).find((kind) => KINDS[kind].test(text)) ?? 'nothing';

/** The files that the command lines name. */
export const INPUTS = {
  'a.ls': '(title Steps) (tempo 1000) Dm7 G7 | d4 f4 g2 (part (type melody) (title Two)) a2 b4 r4',
  'b.ls': '(title Cadence) Dm7 | G7 | CM7 | d8 e8 f8 a8 c+8 a8 f8 e8 d8 f8 b8 a8 g8 f8 eb8 d8 e1',
  'unknown-chord.ls': 'Cxyz | c1',
  'bad.ls': '(meter 0 0) C |',
  'a.voc': '(cell (notes d8 f8 a8 c+8) (chords Dm7) (name up))',
  // These two have all that Impro-Visor cannot hold.
  'foreign.ls': `(title Either // Or) (comments From https://example.org/a /* twice, &#47; as typed) (meter 13 8)
    (style up-tempo-swing) (source http://example.org/b) (section (style)) / Cm7b9 | Gxyz (A7) |
    (phrase (style my-own)) [B//2] (meter 4 4) Bbb7 Fadd4/Ebb | (part (type melody) (title Head // out)) c4 e2. g1`,
  'foreign.voc':
    '(lick (name up // down) (sequence Dm7b9 G7 |) (notes d4 f4 b4 g4) (from http://example.org))',
  'a.abc': 'X:1\nT:One\nK:C\n"C"CDEF|\n\nX:2\nT:Two\nK:G\n"G"GABc|\n',
};

/** Runs a built program. One that loops is interrupted once it plays. */
export const spawning = (bin) => async (folder, args) => {
  const env = { ...process.env, IMPROVISOR_HOME: join(folder, 'home') };
  const child = spawn(process.execPath, [bin, ...args], { cwd: folder, env });
  let [stdout, stderr] = ['', ''];
  child.stdout.on('data', (data) => (stdout += data));
  child.stderr.on('data', (data) => {
    stderr += data;
    if (args.includes('--loop') && stderr.includes('Playing')) child.kill('SIGINT');
  });
  const status = await new Promise((done) => child.on('close', done));
  return { status, stdout, stderr };
};

/** What a command line does in a folder of `INPUTS`. */
export async function commandOutcome(run, folder, line) {
  const args = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  const { status, stdout, stderr } = await run(folder, args);
  const [, file, outDir] = /(?:-o|--output) (\S+)|--out-dir (\S+)/.exec(line) ?? [];
  const written = outDir ? join(outDir, `a.${args[args.indexOf('--to') + 1]}`) : file;
  const prints = kindOf(stdout);
  return {
    status,
    prints,
    ...(status !== 0 && { explains: stderr !== '' }),
    ...(written && {
      writes: existsSync(join(folder, written)) && kindOf(readFileSync(join(folder, written), 'latin1')),
    }),
    // An export has one right value. Advice and analysis may get better, so only their fields are promised.
    ...(prints === 'json' &&
      (args[0] === 'export'
        ? { json: JSON.parse(stdout) }
        : { fields: [...new Set(fieldsOf(JSON.parse(stdout)))].sort() })),
  };
}
