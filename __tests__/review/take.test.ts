// From played notes to a chorus, and its review.
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { passAfter, passAt, PLAYED_THROUGH, wholeTune } from '../../src/model/band/passes';
import { performSheet } from '../../src/model/band/perform';
import { sheetSlots, timeAt } from '../../src/model/leadsheet/form';
import { enterNote } from '../../src/model/leadsheet/melody';
import { deletePart, movePart } from '../../src/model/leadsheet/parts';
import { asWritten } from '../../src/model/leadsheet/transpose';
import { writeJson } from '../../src/model/notation/json';
import { writeLeadsheet } from '../../src/model/notation/write-leadsheet';
import { drillOf, keysByStep } from '../../src/model/practice/drill';
import { review } from '../../src/model/review/review';
import { writeOver, writeTake } from '../../src/model/take/write-take';
import { CONCERT, instrumentNamed } from '../../src/model/theory/instruments';
import { builtInStyles, styleNamed } from '../../src/storage/styles';
import { editorOf, editorOn, screenOf, sheetIn, type } from '../support/editor';
import { sheetOf } from '../support/sheets';
import { JUMPS } from '../support/students';

const { vocabulary } = editorOf('C |');
const CHANGES = 'Dm7 | G7 | CM7 | A7 |';
const LINE = 'r8 d8 f8 a8 c+8/3 b8/3 a8/3 f8 e8 g16 a16 b16 d+16 f+8 d+8 b4 r8 g8 e2 r4 g8 e8 c#4. e8 g4 r4';
const HEAD = `(tempo 160) ${CHANGES} ${LINE}`;
const OTHER = 'a4 r8 e8 d8 c8 d4 r4 f8 ab8 g8 f8 e8 d8 c8 b-8 c8 d8 b2 r8 bb8 a8 g8 f8 e8 d8 c#8';

/** A sheet's first part with a player's timing, as a microphone would hear it. */
function heard(sheet, { start = 0, semitones = 0 } = {}) {
  return [...performSheet(sheet, { band: false, styles: builtInStyles(), asPlayed: true })]
    .flat()
    .map(({ midi, from, to }) => ({
      midi: midi + semitones,
      start: start + timeAt(sheet, from),
      end: start + timeAt(sheet, to),
    }));
}

function passOf(sheet, { start = 0, from = 0, to = sheetSlots(sheet), shift = 0 } = {}) {
  const times = [from, to].map((slot) => ({
    slot,
    seconds: start + timeAt(sheet, slot) - timeAt(sheet, from),
  }));
  return { part: 0, from, to, shift, times };
}

function taken(sheet, notes, { instrument = CONCERT, write = writeTake, ...take } = {}) {
  const whole = { notes, passes: [passOf(sheet)], isDelayKnown: false, source: 'microphone', ...take };
  return write(sheet, whole, { instrument, styleOf: styleNamed });
}

const plain = ({ notes }) => notes.map(({ slot, slots, pitch }) => `${pitch.midi} ${slot}+${slots}`);
const reviewOf = ({ sheet, parts }) => review(vocabulary, sheet, parts[0]);
const textOf = (remarks, kind) => remarks.find((remark) => remark.kind === kind)?.text;
const [head, chart] = [sheetOf(HEAD), sheetOf(`(tempo 160) ${CHANGES}`)];
const SECONDS = timeAt(head, sheetSlots(head));

describe('writing a take down', () => {
  test.each([
    ['(tempo 70)', 0.02],
    ['(tempo 160)', 0.09],
    ['(tempo 160)', 0.2],
    ['(tempo 230)', 0.06],
    ['(tempo 140) (style latin)', 0.12],
  ])('a line comes back as written at %s, with a delay of %s s', (feel, start) => {
    const sheet = sheetOf(`${feel} ${CHANGES} ${LINE}`);
    const written = taken(sheetOf(`${feel} ${CHANGES}`), heard(sheet, { start }));
    expect([written.parts, written.sheet.parts[0].notes]).toEqual([[0], sheet.parts[0].notes]);
  });

  test.each([
    '(meter 3 4) C | F | G7 | C | e4 g8 a8 g4 r8 f8 a8 c+8 a4 b8/3 a8/3 g8/3 f4 d4 c2.',
    '(meter 6 8) C | F | G7 | C | c4 e8 g4. a8 g8 f8 c+4. b4 g8 d8 e8 f8 e4. r4.',
  ])('other meters: %s', (text) => {
    const sheet = sheetOf(`(tempo 120) ${text}`);
    expect(plain(taken(sheet, heard(sheet, { start: 0.07 })).sheet.parts[1])).toEqual(plain(sheet.parts[0]));
  });

  test('each time through is a new chorus in the written key, and a last note that rings on is none', () => {
    const faster = { ...head, tempo: 180 };
    const end = SECONDS + timeAt(faster, sheetSlots(head));
    const notes = [...heard(head), ...heard(faster, { start: SECONDS, semitones: 5 })];
    const passes = [passOf(head), passOf(faster, { start: SECONDS, shift: 5 }), passOf(head, { start: end })];
    const { sheet, partOfPass } = taken(head, [...notes, { midi: 62, start: end, end: end + 1 }], { passes });
    expect(partOfPass).toEqual([1, 2, undefined]);
    expect(sheet.parts.map(plain)).toEqual(Array(3).fill(plain(head.parts[0])));
  });

  test('a note that is held in from the count-in starts the chorus, and a shorter one is left out', () => {
    const later = heard(head, { start: 0.05 }).slice(8);
    const firstWith = (end) =>
      plain(taken(chart, [{ midi: 65, start: -0.07, end }, ...later]).sheet.parts[0])[0];
    expect([firstWith(0.8), firstWith(0.03)]).toEqual(['65 0+240', '67 480+30']);
  });

  test('a coda goes on in the last chorus, and a pickup bar keeps its notes', () => {
    const sheet = { ...head, chorus: { from: 1, to: 3 } };
    const passes = [passOf(sheet, { to: 1440 }), passOf(sheet, { from: 1440, start: timeAt(sheet, 1440) })];
    expect(taken(sheet, heard(head), { passes }).sheet.parts.map(plain)).toEqual(
      Array(2).fill(plain(head.parts[0])),
    );
  });

  test('silence changes nothing', () => {
    expect(taken(head, [])).toMatchObject({ sheet: head, parts: [] });
  });

  test('a scoop into a note is no note', () => {
    const notes = heard(head);
    const { start, midi } = notes.at(-1);
    const scoop = { midi: midi - 1, start: start - 0.04, end: start };
    expect(plain(taken(chart, [...notes, scoop]).sheet.parts[0])).toEqual(plain(head.parts[0]));
  });

  test('a tenor reads the octave that was fingered, and the chorus sounds as it was played', () => {
    const [tenor, notes] = [instrumentNamed('tenor'), heard(head, { semitones: -12 })];
    const { sheet } = taken(chart, notes, { instrument: tenor });
    const read = asWritten(sheet, tenor).parts[0];
    expect([read.instrument, read.notes[0].pitch.midi]).toEqual([66, notes[0].midi + 14]);
    expect(heard(sheet).map(({ midi }) => midi)).toEqual(notes.map(({ midi }) => midi));
  });

  test('a keyboard writes over only the bars that were recorded, and keeps its velocities', () => {
    const notes = [40, 110].map((velocity, at) => ({
      midi: 71,
      start: at * 0.75,
      end: at * 0.75 + 0.7,
      velocity,
    }));
    const passes = [passOf(head, { from: 480, to: 960 })];
    const { sheet } = taken(head, notes, {
      passes,
      source: 'keyboard',
      isDelayKnown: true,
      write: writeOver,
    });
    const own = sheetOf(writeLeadsheet(sheet)).parts[0].notes.filter(
      ({ slot }) => slot >= 420 && slot <= 960,
    );
    expect(own.map(({ slot, volume }) => [slot, volume])).toEqual([
      [420, undefined],
      [480, 40],
      [720, 110],
      [960, undefined],
    ]);
  });

  test('whatever is played, the notes are in order, apart and inside the pass', () => {
    const notes = fc.array(fc.tuple(fc.nat(127), fc.nat(400), fc.nat(100)), { maxLength: 30, size: 'max' });
    fc.assert(
      fc.property(notes, fc.constantFrom('4 4', '7 8', '5 16'), fc.nat(200), (all, meter, from) => {
        const sheet = sheetOf(`(meter ${meter}) C | C | C | C | C | C |`);
        const played = all.map(([midi, at, length]) => ({
          midi,
          start: at / 100 - 0.5,
          end: (at + length) / 100 - 0.5,
        }));
        const written = taken(sheet, played, { passes: [passOf(sheet, { from, to: 900 })] });
        let end = from;
        for (const { slot, slots } of written.sheet.parts[0].notes) {
          expect(slot >= end && slots > 0).toBe(true);
          end = slot + slots;
        }
        expect(end).toBeLessThanOrEqual(900);
      }),
      { numRuns: 25, seed: 1 },
    );
  });

  test('unsure notes and the figures survive saving, and a note that is entered again is sure', () => {
    const notes = heard(head).map((note, at) => ({ ...note, cents: 14, isUnsure: at === 2 }));
    const { sheet } = taken(head, notes, { isDelayKnown: true });
    const saved = sheetOf(writeLeadsheet(sheet));
    expect([saved.parts[1], saved.extras]).toEqual([sheet.parts[1], []]);
    const unsure = (music) => JSON.parse(writeJson(music)).parts[1].notes.filter((note) => note.unsure);
    expect(unsure(saved)).toMatchObject([{ slot: 180, name: 'a' }]);
    expect(unsure(enterNote(saved, 1, 180, saved.parts[1].notes[2].pitch))).toEqual([]);
  });

  test('a take follows its line when the parts change places', () => {
    const { sheet } = taken(head, heard(head));
    expect(movePart(sheet, 0, 1).parts[0].playing.over).toBe(1);
    expect(deletePart(sheet, 0).parts[0].playing.over).toBeUndefined();
  });
});

describe('the review of a take', () => {
  const over = (text, take) => taken(head, heard(sheetOf(`(tempo 160) ${CHANGES} ${text}`)), take);

  test('it tells beat, swing and tuning, and the beat only where the delay is known', () => {
    const notes = heard(head, { start: -0.08 }).map((note) => ({ ...note, cents: -24 }));
    const { playing } = reviewOf(taken(head, notes, { isDelayKnown: true }));
    expect(textOf(playing, 'beat')).toMatch(/about 3[05] ms ahead of the beat/);
    expect(textOf(playing, 'swing')).toMatch(/swing at 1\.[234] to 1.*in the style/);
    expect(textOf(playing, 'tuning')).toMatch(/flat by about 25 cents/);
    expect(textOf(reviewOf(taken(head, heard(head))).playing, 'beat')).toMatch(/delay is unknown/);
  });

  test('another octave, an anticipation and an unsure note are no fault', () => {
    const loose = sheetOf(HEAD.replace('r8 g8 e2 r4', 'g8 e8+2 r4'));
    const notes = heard(loose, { semitones: -12 });
    const reviewed = reviewOf(taken(head, notes.with(-1, { ...notes.at(-1), midi: 56, isUnsure: true })));
    expect([reviewed.workOn, reviewed.uses]).toEqual([[], []]);
    expect(textOf(reviewed.strengths, 'accuracy')).toBe('You played every bar as written.');
  });

  test('one wrong eighth makes a bar differ from a keyboard, but not from a microphone', () => {
    const wrong = LINE.replace('d8 f8', 'd8 f#8');
    expect(reviewOf(over(wrong)).differences).toEqual([]);
    expect(reviewOf(over(wrong, { source: 'keyboard' })).differences).toMatchObject([
      { bars: [1], text: 'Written D F A C B A F E; played D F♯ A C B A F E.' },
    ]);
    expect(reviewOf(over(LINE.replace('e2', 'eb2'))).workOn).toMatchObject([{ kind: 'written', bars: [3] }]);
  });

  test('a free solo over a head is reviewed as a solo', () => {
    const { differences, notices, uses } = reviewOf(over(OTHER));
    expect([differences, notices, uses.length > 0]).toEqual([[], [], true]);
  });

  test('a take over one bar of the tune is not called unfinished', () => {
    const notes = heard(head).slice(0, 8);
    expect(reviewOf(taken(chart, notes, { passes: [passOf(head, { to: 480 })] })).workOn).toEqual([]);
  });

  const drill = (options) =>
    drillOf(
      { sheet: head, part: 0, span: { from: 0, to: 1920 } },
      { instrument: CONCERT, order: keysByStep(5).slice(0, 4), gap: false, notes: 'all', ...options },
    ).sheet;
  const fumbled = (notes, from) =>
    notes.map((note) =>
      note.start > from && note.start < from + SECONDS ? { ...note, midi: note.midi + 1 } : note,
    );

  test.each(['all', 'first'])(
    'a drill with notes in %s says which key needs work, and ? loops it',
    (notes) => {
      const { sheet } = taken(drill({ notes }), fumbled(heard(drill()), 2 * SECONDS));
      const editor = type(editorOn(sheet), '] L');
      expect(review(vocabulary, sheetIn(editor), 1).workOn[0].text).toMatch(
        /^B♭ major needs work\. The other 3 keys/,
      );
      const { playback, practice } = type(editor, 'down ?');
      expect([playback.stretches, practice.loop]).toEqual([[{ part: 0, from: 3840, to: 5760 }], true]);
    },
  );

  test('the staff marks an unsure note and a bar that differs, until the notes are confirmed', () => {
    const notes = heard(sheetOf(HEAD.replace('e2', 'eb2'))).map((note, at) => ({
      ...note,
      isUnsure: at === 0,
    }));
    const editor = type(editorOn(taken(head, notes).sheet, { width: 120, height: 30 }), ']');
    expect(screenOf(editor)).toMatch(/differs[^]*^ +\? *$/m);
    expect(screenOf(type(editor, ':{confirm notes}'))).not.toMatch(/^ +\? *$/m);
  });

  test('n confirms an unsure note as it is, with its accidental', () => {
    const notes = heard(sheetOf(HEAD.replace('r8 d8', 'd#4'))).map((note, at) => ({
      ...note,
      isUnsure: at === 0,
    }));
    const [first] = sheetIn(type(editorOn(taken(chart, notes).sheet), 'f a n')).parts[0].notes;
    expect([first.pitch.midi, first.isUnsure]).toEqual([63, undefined]);
  });

  test('D drills the guide tones that a remark on leaps suggests', () => {
    const { workOn } = review(vocabulary, sheetOf(JUMPS), 0);
    const editor = type(editorOf(JUMPS), 'L "jumps" D return');
    expect(workOn.map(({ kind }) => kind)).toContain('leaps');
    expect(sheetIn(editor)).toMatchObject({
      title: expect.stringMatching(/^Guide tones, from bar/),
      bars: 48,
    });
  });

  test('a loop goes round the keys that it is given', () => {
    const routine = wholeTune(head, { ...PLAYED_THROUGH, loop: true, keyStep: 1, keys: [5, -2] });
    const passes = [passAt(routine)];
    while (passes.length < 3) passes.push(passAfter(routine, passes.at(-1)));
    expect(passes.map(({ progress }) => progress.shift)).toEqual([5, -2, 5]);
  });

  test('passes with a key step name the key that needs work, and loop in it', () => {
    const turns = [0, 5, -2].map((shift, at) => ({ shift, semitones: shift, start: at * SECONDS }));
    const notes = fumbled(
      turns.flatMap((turn) => heard(head, turn)),
      SECONDS,
    );
    const [keys] = reviewOf(taken(head, notes, { passes: turns.map((turn) => passOf(head, turn)) })).workOn;
    expect([keys.text.slice(0, 19), keys.loop.keys]).toEqual(['F major needs work.', [5]]);
  });
});
