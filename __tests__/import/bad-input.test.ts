// A damaged or oversized score gives a sheet or a refusal, and never a crash.
import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import { readAbc } from '../../src/formats/abc/read-abc';
import { readMidi } from '../../src/formats/midi/read-midi';
import { readMusicXml } from '../../src/formats/musicxml/read-musicxml';
import { Refusal } from '../../src/model/refusal';
import { expectSheetOrRefusal, imported } from '../support/imported';
import { harmony, note, score, sequence, track } from '../support/scores';

const XML = score([
  '<attributes><key><fifths>2</fifths></key><time><beats>3</beats><beat-type>4</beat-type></time><transpose><chromatic>-2</chromatic></transpose></attributes>' +
    note('A4'),
  `<direction><direction-type><segno/><rehearsal>A</rehearsal></direction-type><sound tempo="90"/></direction>${harmony('D', 'major', '<offset>1</offset>')}${note('F#4', 6, '<tie type="start"/>')}`,
  `<barline><ending number="1" type="start"/><repeat direction="backward" times="2"/></barline>${note('F#4', 4)}<backup><duration>2</duration></backup>${note('rest', 4)}<sound dalsegno="s"/>`,
]);
const ABC =
  'X:1\nT:Try\nP:A2B\nM:6/8\nQ:3/8=90\nK:Em\nP:A\nB|:S"Em"e2-e (3BAG z|1"D/f+"[FA]3 {g}A>B c:|2 E6 O||\nP:B\n[M:2/4][K:F]Z2|^c4!D.S.!|]\n';
const MIDI = sequence(
  track('Song', 0, [
    [0, { type: 'timeSignature', numerator: 3, denominator: 4 }],
    [0, { type: 'keySignature', key: 1, scale: 0 }],
    [0, { type: 'setTempo', microsecondsPerBeat: 400_000 }],
    [360, { type: 'marker', text: '[A]' }],
  ]),
  track('Tune', 0, [
    [0, 77, 72],
    [81, 37, 74],
    [122, 600, 76],
  ]),
  track('Piano', 1, [
    [0, 700, 48],
    [0, 700, 55],
    [0, 700, 64],
  ]),
);
const zipOf = (text) => Buffer.from(zipSync({ 'a.xml': new TextEncoder().encode(text) }));
const abc = (body, header = '') => `X:1\n${header}K:C\n${body}\n`;

describe('refusals', () => {
  const bomb = zipOf(' '.repeat(33 * 1024 * 1024));
  const lying = Buffer.from(bomb);
  for (const at of [22, lying.lastIndexOf('PK\x01\x02') + 24]) lying.writeUInt32LE(100, at);
  const backwards = Buffer.from(
    'MThd\0\0\0\x06\0\0\0\x01\0\x78MTrk\0\0\0\x08\0\xff\x01\x8f\xff\xff\xff\x78',
    'latin1',
  );

  test.each([
    ['a zip bomb', readMusicXml, bomb, 'unpacks to more than 32 MB'],
    ['a zip bomb that states a small size', readMusicXml, lying, 'unpacks to more than 32 MB'],
    ['half a zip', readMusicXml, zipOf(XML).subarray(0, 200), 'damaged or cut short'],
    ['an entity', readMusicXml, '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', 'declares XML entities'],
    [
      'an entity in another file',
      readMusicXml,
      '<!DOCTYPE a SYSTEM "b.dtd"><a>&b;</a>',
      'Invalid character entity',
    ],
    [
      'deep nesting',
      readMusicXml,
      '<a>'.repeat(100),
      'line 1, column 192: elements are nested more than 64 deep',
    ],
    ['half a score', readMusicXml, XML.slice(0, 700), 'the file is cut short'],
    ['very many words', readMusicXml, score(['<direction/>'.repeat(50_001)]), '50,000 words and signs'],
    ['very many chords', readMusicXml, score(['<harmony/>'.repeat(100_001)]), '100,000 chord symbols'],
    ['other XML', readMusicXml, '<svg/>', 'not a MusicXML score'],
    ['an endless repeat', readMusicXml, XML.replace('times="2"', 'times="999999999"'), '10,000 bars'],
    ['an endless note', readMusicXml, score([note('C4', 1e15)]), '10,000 bars'],
    ['an endless order of parts', readAbc, abc('P:A\nC8|', 'P:((A99)99)99\n'), 'more than 1,000 parts'],
    ['an endless rest', readAbc, abc('Z999999999|'), '10,000 bars'],
    ['a tune without music', readAbc, abc(''), 'there is no music in it'],
    [
      'very many kinds of chord',
      readMusicXml,
      score([Array.from({ length: 2001 }, (_, kind) => harmony('C', `k${kind}`)).join('')]),
      '2,000 kinds of chord',
    ],
    [
      'very many tracks',
      readMidi,
      Buffer.from('MThd\0\0\0\x06\0\x01\x03\xe9\0\x78', 'latin1'),
      '1,000 tracks',
    ],
    ['half a MIDI file', readMidi, MIDI.subarray(0, 90), 'cut short: track 2 does not end'],
    ['a MIDI event of negative length', readMidi, backwards, 'an event that cannot be read'],
    ['an endless wait', readMidi, sequence(track('', 0, [[0, 0xfffffff, 60]])), '10,000 bars'],
  ])('%s', (_, reader, contents, cause) => {
    expect(() => imported(reader, contents)).toThrow(Refusal);
    expect(() => imported(reader, contents)).toThrow(cause);
  });
});

/** Some pieces taken out, and others put in their place. */
function mutated(pieces, fresh) {
  return fc
    .array(fc.tuple(fc.nat(pieces.length), fc.nat(2), fc.array(fresh, { maxLength: 2 })), {
      minLength: 1,
      maxLength: 5,
    })
    .map((edits) => edits.reduce((all, [at, count, items]) => all.toSpliced(at, count, ...items), pieces));
}

const NUMBERS = ['0', '-1', '0.001', '7', '33', '99', '1e99', 'NaN', ''];
const values = XML.split(/(?<=[>"])([^<>"=\s]+)(?=[<"])/);
const otherValues = fc.array(
  fc.tuple(
    fc.nat((values.length >> 1) - 1),
    fc.oneof(fc.constantFrom(...NUMBERS), fc.stringMatching(/^[^<&"]{0,6}$/)),
  ),
  { maxLength: 6 },
);
const bytesLike = (bytes) => mutated([...bytes], fc.nat(255));
const joined = (pieces) => pieces.join('');

test.each([
  ['MusicXML', 'any bytes', readMusicXml, fc.uint8Array()],
  ['MusicXML', 'mutated bytes', readMusicXml, bytesLike(Buffer.from(XML))],
  [
    'MusicXML',
    'other values',
    readMusicXml,
    otherValues.map((edits) =>
      joined(edits.reduce((all, [at, value]) => all.with(2 * at + 1, value), values)),
    ),
  ],
  ['MusicXML', 'a mutated zip', readMusicXml, bytesLike(zipOf(XML))],
  ['ABC', 'any text', readAbc, fc.string({ unit: 'binary' }).map(abc)],
  [
    'ABC',
    'mutated text',
    readAbc,
    mutated([...ABC], fc.constantFrom(...ABC, ...NUMBERS, ..."&\\%+,'_")).map(joined),
  ],
  [
    'MIDI',
    'any bytes',
    readMidi,
    fc.uint8Array().map((bytes) => [...MIDI.subarray(0, 21), bytes.length, ...bytes].with(11, 1)),
  ],
  ['MIDI', 'mutated bytes', readMidi, bytesLike(MIDI)],
  [
    'MIDI',
    'other bytes',
    readMidi,
    fc
      .array(fc.tuple(fc.nat(MIDI.length - 1), fc.nat(255)), { maxLength: 3 })
      .map((edits) => edits.reduce((all, [at, byte]) => all.with(at, byte), [...MIDI])),
  ],
])('the reader of %s answers %s with a sheet or a refusal', (_, __, reader, inputs) => {
  fc.assert(
    fc.property(inputs, (input) => expectSheetOrRefusal(reader, input)),
    { seed: 1, numRuns: 40 },
  );
});
