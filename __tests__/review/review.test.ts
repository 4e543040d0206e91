// What the review praises, what it gives to work on, and what it finds in a solo.
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { sheetSlots } from '../../src/model/leadsheet/form';
import { transposeSheet } from '../../src/model/leadsheet/transpose';
import { barList } from '../../src/model/review/remark';
import { review, reviewSheet } from '../../src/model/review/review';
import { instrumentNamed, narrowed } from '../../src/model/theory/instruments';
import { movedByOctaves } from '../../src/model/theory/range';
import { readVocabulary } from '../../src/model/vocabulary/read-vocabulary';
import { anySheetWithForm } from '../support/any-sheet';
import { sheetOf } from '../support/sheets';
import { vocabulary } from '../vocab/built-in';
import { BEGINNER, BLUES, GOOD, GOOD_BARS, SCALE } from './choruses';

const blues = (notes) => sheetOf(`${BLUES} ${notes}`);
const reviewOf = (sheet, instrument = instrumentNamed('concert')) =>
  reviewSheet(vocabulary, sheet, instrument).reviews[0];
const kinds = (remarks) => remarks.map(({ kind }) => kind);
const workOn = (sheet, instrument) => kinds(reviewOf(sheet, instrument).workOn);
const remarkOf = (kind, sheet, instrument) =>
  reviewOf(sheet, instrument).workOn.find((remark) => remark.kind === kind);
const withNotes = (sheet, change) => ({
  ...sheet,
  parts: [{ ...sheet.parts[0], notes: change(sheet.parts[0].notes) }],
});
const good = blues(GOOD);
const octaves = (semitones) => withNotes(good, (notes) => movedByOctaves(notes, semitones));

describe('as a teacher would', () => {
  test('a good chorus gets three strengths and nothing to work on, in any key', () => {
    for (const semitones of [0, -5, 3]) {
      const reviewed = reviewOf(transposeSheet(good, semitones));
      expect([reviewed.strengths.length, reviewed.workOn, reviewed.notices]).toEqual([3, [], []]);
    }
  });

  test('a scale six times over a blues is told of scales, the changes and space, and gets one kind word', () => {
    const reviewed = reviewOf(blues(SCALE));
    expect(reviewed.workOn.map(({ kind, help }) => `${kind} ${help}`)).toEqual([
      'scales drill',
      'changes guide-tones',
      'space advice',
    ]);
    expect(reviewed.workOn[0].text).toContain('the notes of B♭7 (B♭ D F A♭)');
    expect([kinds(reviewed.strengths), reviewed.uses]).toEqual([['line'], []]);
  });

  test('three bars over four octaves are unfinished, too wide and jumpy', () => {
    const sheet = blues('bb--4 d+4 f-4 ab++4 g-4 bb+4 eb--4 db++4 d-4 f++4 bb--4 bb++4');
    expect(workOn(sheet)).toEqual(['unfinished', 'range', 'leaps']);
    expect(barList(remarkOf('unfinished', sheet).bars)).toBe('bars 4-12');
  });

  test("a beginner's plain chorus is praised for its chord tones, and given one thing to try", () => {
    const reviewed = reviewOf(blues(BEGINNER));
    expect(kinds(reviewed.strengths)).toEqual(expect.arrayContaining(['changes', 'arpeggios']));
    expect(kinds(reviewed.workOn)).toEqual(['rhythm']);
  });

  test.each([
    ['(title Head)', 'a written melody'],
    ['(title Guide tones)', 'a guide-tone line'],
    ['(instrument 32)', 'a bass line'],
  ])('a part with %s is not asked to be a solo', (field, purpose) => {
    const reviewed = reviewOf(blues(`(part (type melody) ${field}) ${BEGINNER}`));
    expect([reviewed.workOn, reviewed.notices]).toEqual([[], [expect.stringContaining(purpose)]]);
  });

  test('the A sections of a tune are not repetition', () => {
    const eight = `${BLUES.split('|').slice(0, 8).join('|')}|`.replace('(key -2)', '');
    expect(
      workOn(sheetOf(`${eight.repeat(4)} ${`${GOOD_BARS.slice(0, 8).join(' ')} `.repeat(4)}`)),
    ).not.toContain('repetition');
  });

  test('the last notes of a solo are no unfinished chorus, but two bars after the head are', () => {
    const after = (title) =>
      review(
        vocabulary,
        blues(`(part (type melody) (title ${title})) ${GOOD} (part (type melody)) bb4 d+4 bb2`),
        1,
      );
    expect([after('Solo').workOn, after('Solo').notices]).toEqual([
      [],
      ['These notes end the solo of the chorus before.'],
    ]);
    expect(kinds(after('Head').workOn)).toEqual(['unfinished']);
  });
});

describe('things to work on', () => {
  test('a line in the wrong key is told which way to move', () => {
    const sheet = { ...good, parts: transposeSheet(good, 2).parts };
    expect(remarkOf('changes', sheet).text).toContain('would fit these chords a whole step lower');
    expect(kinds(reviewOf(sheet).strengths)).not.toContain('changes');
  });

  test('a line that has lost the form is told by how many bars', () => {
    const sheet = blues([...GOOD_BARS.slice(-3), ...GOOD_BARS.slice(0, -3)].join(' '));
    expect(remarkOf('changes', sheet).text).toContain('3 bars earlier');
  });

  test('a vamp on one chord has no changes to miss', () => {
    expect(
      workOn(
        sheetOf(`${'Dm7 | '.repeat(4)} r8 d8 e8 f8 a4 c+4 b8 g8 a4 r2 r4 e+8 d+8 c+8 a8 f8 g8 e4 d4 r2`),
      ),
    ).toEqual([]);
  });

  test('notes that are held through every rest want space', () => {
    const held = withNotes(good, (notes) =>
      notes.map((note, at) => ({ ...note, slots: (notes[at + 1]?.slot ?? 12 * 480) - note.slot })),
    );
    expect(workOn(held)).toEqual(['space']);
  });

  test('two bars round and round are repetition, and earn no praise as a motif', () => {
    const reviewed = reviewOf(blues(`${GOOD_BARS[2]} ${GOOD_BARS[3]} `.repeat(6)));
    expect(reviewed.workOn[0]).toMatchObject({
      kind: 'repetition',
      text: expect.stringContaining('From bar 3 on'),
    });
    expect(kinds(reviewed.strengths)).not.toContain('motifs');
  });

  test('nothing but eighths wants rhythm, even with rests', () => {
    expect(
      workOn(
        withNotes(good, (notes) =>
          notes.filter(({ slot }) => slot % 60 === 0).map((note) => ({ ...note, slots: 60 })),
        ),
      ),
    ).toContain('rhythm');
  });

  test('octaves on every third note are leaps', () => {
    expect(
      workOn(
        withNotes(good, (notes) => notes.flatMap((note, at) => movedByOctaves([note], at % 3 ? 0 : -12))),
      ),
    ).toEqual(['leaps']);
  });

  test('rocking between two notes is an effect, and no fault', () => {
    const rocking = GOOD_BARS.with(4, 'eb8 db+8 '.repeat(4)).with(5, 'eb8 c+8 '.repeat(4));
    expect(workOn(blues(rocking.join(' ')))).toEqual([]);
  });

  test('seven bars of twelve are more than half, and five are not', () => {
    expect(
      [7, 5].map((bars) => workOn(blues(GOOD_BARS.slice(0, bars).join(' '))).includes('unfinished')),
    ).toEqual([false, true]);
  });
});

describe('range', () => {
  const [trumpet, tenor] = ['trumpet', 'tenor'].map(instrumentNamed);

  test('a file that is too high is told so, and is not moved into range first', () => {
    expect(remarkOf('range', octaves(24), trumpet).text).toContain(
      'Much of the solo is out of reach, so move it down two octaves',
    );
    expect(remarkOf('range', octaves(24)).text).toContain('too high for most instruments');
  });

  test("a tenor's file may be at the pitch that sounds, or an octave above", () => {
    expect([0, -12].map((semitones) => workOn(octaves(semitones), tenor))).toEqual([[], []]);
  });

  test('one high note gets a warning, unless the player has said how high they go', () => {
    const sheet = blues(GOOD.replace('eb+8 g+8', 'eb+8 c++8'));
    expect(reviewOf(sheet, trumpet)).toMatchObject({
      workOn: [],
      notices: [expect.stringContaining('The D6 in bar 10')],
    });
    expect(remarkOf('range', sheet, narrowed(trumpet, 'C4-A5'))).toMatchObject({
      bars: [10],
      text: expect.stringContaining('C4 to A5'),
    });
  });

  test('one note under the horn is too many', () => {
    expect(remarkOf('range', blues(GOOD.replace('a8 f4.', 'a8 c-4.')), trumpet).text).toContain(
      'goes down to D3',
    );
  });
});

describe('what a solo uses', () => {
  const used = (kind, sheet, using = vocabulary) =>
    review(using, sheet, 0)
      .uses.filter((remark) => remark.kind === kind)
      .map(({ bars, text }) => `${barList(bars)}: ${text}`);

  test.each([
    [
      'enclosures',
      'CM7 | r4 f8 d#8 e2',
      'bar 1: One enclosure: in bar 1, F and D♯ close in on E, the third of CM7.',
    ],
    [
      'guide-tones',
      'G7 | C | r2 f2 e1',
      'bars 1-2: One guide-tone resolution: in bar 1, F, the seventh of G7, steps to E, the third of the C chord.',
    ],
    [
      'arpeggios',
      'Dm7 | c+8 a8 f8 d8 r2',
      'bar 1: One arpeggio: in bar 1, the line falls through C A F D over Dm7.',
    ],
    [
      'motifs',
      'C7 | C7 | F7 | F7 | e4 g8 a8 e4 r4 r1 a4 c+8 d+8 a4',
      'bars 1, 3: The opening figure (E G A E) comes back, moved to fit the chords.',
    ],
  ])('%s are named with their bars', (kind, text, expected) => {
    expect(used(kind, sheetOf(text))).toEqual([expected]);
  });

  test.each([
    ['enclosures', 'CM7 | r4 d8 d#8 e2'],
    ['guide-tones', 'G7 | C | r2 d2 c1'],
    ['arpeggios', 'Dm7 | db8 gb8 bb8 r8 r2'],
    ['motifs', 'C7 | C7 | F7 | F7 | e4 g8 a8 e4 r4 r1 a8 c+4 a8 d+4'],
  ])('near misses are not %s', (kind, text) => {
    expect(used(kind, sheetOf(text))).toEqual([]);
  });

  test("a lick is found in any key, and one of the player's own is praised", () => {
    const { items } = readVocabulary(
      '(lick (name Up and over) (sequence G7 |) (notes b8 d+8 f+8 a+8 g+8 d+8 f#+8 f+8))',
    ).vocabulary;
    const using = { ...vocabulary, items: [...vocabulary.items, { ...items[0], own: true }] };
    expect(used('licks', good, using)).toContain('bar 10: Your lick "Up and over" is played once, over F7.');
    expect(kinds(review(using, good, 0).strengths)).toContain('licks');
  });

  test('a short lick counts only in its own rhythm', () => {
    const { items } = readVocabulary('(lick (name Call) (sequence C7 |) (notes g8 a8 c+8 e+4))').vocabulary;
    const using = { ...vocabulary, items };
    expect(used('licks', good, using)).toEqual(['bar 1: The lick "Call" is played once, over B♭7.']);
    expect(used('licks', blues('f4 g4 bb4 d+4'), using)).toEqual([]);
  });
});

test.each([
  ['C7 |', 'There are no notes'],
  ['C7 | c4 e4 g2', 'With only 3 notes'],
  [GOOD, 'There are no chords'],
])('too little to go on gets an answer that says so (%#)', (text, notice) => {
  const reviewed = review(vocabulary, sheetOf(text), 0);
  expect(reviewed.notices).toEqual([expect.stringContaining(notice)]);
  expect(kinds([...reviewed.strengths, ...reviewed.workOn])).not.toContain('changes');
});

test('any sheet gets whole sentences about bars that it has, and figures that are numbers', () => {
  fc.assert(
    fc.property(anySheetWithForm, (sheet) => {
      for (const { strengths, workOn, uses, figures } of reviewSheet(vocabulary, sheet).reviews) {
        expect(Object.values(figures).every(Number.isFinite)).toBe(true);
        expect(workOn.length).toBeLessThanOrEqual(3);
        for (const { text, spans } of [...strengths, ...workOn, ...uses]) {
          expect(text).toMatch(/^[A-Z\d](?!.*(undefined|NaN)).*\.$/);
          expect(
            spans.length > 0 &&
              spans.every(({ from, to }) => from >= 0 && from < to && to <= sheetSlots(sheet)),
          ).toBe(true);
        }
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});
