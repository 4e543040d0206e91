// The bundled leadsheets read cleanly and make musical sense.
import { describe, expect, test } from '@jest/globals';
import { tuneKeyOf } from '../../src/model/harmony/analysis';
import { signatureOf } from '../../src/model/harmony/key-centre';
import { pickupStart } from '../../src/model/leadsheet/chorus';
import { barChangesOf, barStart, sheetSlots } from '../../src/model/leadsheet/form';
import { chordAt, endOf } from '../../src/model/leadsheet/timeline';
import { readLeadsheet } from '../../src/model/notation/read-leadsheet';
import { foldedBars } from '../../src/model/score/repeats';
import { meterName } from '../../src/model/theory/meter';
import { chroma } from '../../src/model/theory/tone';
import { sonorityOf } from '../../src/model/vocabulary/sonority';
import { builtInStyles } from '../../src/storage/styles';
import { sheetOf } from '../support/sheets';
import { filesIn, vocabulary } from './built-in';
import { misfits } from './misfits';

const files = filesIn('leadsheets').map(({ name, text }) => ({ name, ...readLeadsheet(text) }));
const standards = filesIn('leadsheets/standards').map(({ name, text }) => ({ name, ...readLeadsheet(text) }));
const sheetNamed = (wanted) => files.find(({ name }) => name === wanted).sheet;
const etudes = files.map(({ sheet }) => sheet).filter(({ parts }) => parts[0].notes.length > 0);
const hasNote = (isWanted) => (sheet) =>
  sheet.parts.some(({ notes }) => notes.some((note) => isWanted(note, barStart(sheet, 1))));

test('there are fifteen leadsheets, six of them with a melody', () => {
  expect(files.length).toBeGreaterThanOrEqual(15);
  expect(etudes.length).toBeGreaterThanOrEqual(6);
});

describe.each([...files, ...standards])('$name', ({ sheet, diagnostics }) => {
  test('reads without a diagnostic', () => {
    expect(diagnostics).toEqual([]);
  });

  test('has melodies that fit the chords and end with them', () => {
    const hasChord = ({ slot }) => chordAt(sheet.chords, slot).symbol !== 'NC';
    expect(sheet.parts.flatMap(({ notes }) => misfits(notes.filter(hasChord), sheet.chords))).toEqual([]);
    expect(sheetSlots(sheet) - sheet.chords.at(-1).slot).toBeLessThanOrEqual(barStart(sheet, 1));
  });
});

/** Each standard's bars, and those that are left on the page when its repeats are folded. */
const FORMS = {
  'All of Me': [32, 24],
  'All the Things You Are': [36, 36],
  'Autumn Leaves': [32, 24],
  "Billie's Bounce": [12, 12],
  'Black Orpheus': [32, 32],
  'Blue Bossa': [16, 16],
  'Body and Soul': [32, 25],
  'Cantaloupe Island': [16, 16],
  Cherokee: [64, 51],
  Footprints: [24, 24],
  Misty: [32, 26],
  'Mr. P.C.': [12, 12],
  'My Funny Valentine': [36, 30],
  'On Green Dolphin Street': [32, 24],
  'So What': [32, 24],
  'Softly, as in a Morning Sunrise': [32, 25],
  Solar: [12, 12],
  'Someday My Prince Will Come': [32, 24],
  'St. Thomas': [16, 16],
  'Stella by Starlight': [32, 32],
  Summertime: [16, 16],
  'Take the A Train': [32, 25],
  'Tenor Madness': [12, 12],
  'The Girl from Ipanema': [40, 33],
  'There Will Never Be Another You': [32, 24],
};

test('the 25 standards have their forms, and their repeats fold in print', () => {
  const forms = standards.map(({ sheet }) => [sheet.title, [sheet.bars, foldedBars(sheet, 0).length]]);
  expect(Object.fromEntries(forms)).toEqual(FORMS);
});

test.each(standards)(
  '$name has a composer, a style of ours, the signature of its key and no melody',
  ({ sheet }) => {
    expect(sheet.composer).not.toBe('');
    expect(builtInStyles().map(({ name }) => name)).toContain(sheet.style.name);
    expect(signatureOf(tuneKeyOf(sheet))).toBe(sheet.key);
    expect(sheet.parts.flatMap(({ notes }) => notes)).toEqual([]);
  },
);

test("Blues for Alice has the user's guide's changes and no melody", () => {
  const { chords } = sheetOf(`
    F6 | Em7 A7 | Dm7 | Cm7 F7 | Bb7 | Bbm7 Eb7 | FM7 | Abm7 Db7 | Gm7 | C7#9 | Am7 D7b9 | Gm7 C7b9 |`);
  expect(sheetNamed('BluesForAlice.ls')).toMatchObject({
    chords,
    key: -1,
    tempo: 160,
    parts: [{ notes: [] }],
  });
});

test.each(['MajorTwoFiveOneDrill.ls', 'MinorTwoFiveOneDrill.ls'])(
  '%s resolves in all twelve keys',
  (name) => {
    const tonics = sheetNamed(name)
      .chords.map(({ symbol }) => sonorityOf(vocabulary, symbol))
      .filter(({ family }) => family === 'major' || family === 'minor');
    expect(new Set(tonics.map(({ root }) => chroma(root))).size).toBe(12);
  },
);

test.each([
  ['eighth triplets', hasNote(({ slots }) => slots === 40)],
  ['quarter triplets', hasNote(({ slots }) => slots === 80)],
  ['sixteenths', hasNote(({ slots }) => slots === 30)],
  ['dots', hasNote(({ slots }) => slots === 180)],
  ['a tie across a bar line', hasNote((note, bar) => endOf(note) > (Math.floor(note.slot / bar) + 1) * bar)],
  ['volume marks', hasNote(({ volume }) => volume !== undefined)],
  ['3/4', ({ meter }) => meterName(meter) === '3/4'],
  ['6/8', ({ meter }) => meterName(meter) === '6/8'],
  ['the bass stave', ({ parts }) => parts[0].stave === 'bass'],
  ['the grand stave', ({ parts }) => parts[0].stave === 'grand'],
  ['slash chords', ({ chords }) => chords.some(({ symbol }) => symbol.includes('/'))],
  ['a change of style', ({ sections }) => sections.some(({ style }) => style !== '')],
  ['a pickup', (sheet) => pickupStart(sheet) > 0],
  ['a coda', ({ chorus }) => chorus?.to !== undefined],
  ['marks', ({ sections }) => sections.some(({ mark }) => mark)],
  ...['meter', 'key', 'tempo'].map((name) => [
    `a change of ${name}`,
    (sheet) => barChangesOf(sheet).some((change) => name in change),
  ]),
  ['two choruses', ({ parts }) => parts.length === 2],
])('an étude shows %s', (_, shows) => {
  expect(etudes.some(shows)).toBe(true);
});
