import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { InputDecoder } from '../../src/tui/input/decoder';

function decode(...chunks) {
  const decoder = new InputDecoder(() => undefined);
  return [...chunks.flatMap((chunk) => decoder.read(chunk)), ...decoder.flush()];
}

test.each([
  ['ffe ', 'f f e space'],
  ['\x13\r\n\t', 'control-s return control-j tab'],
  ['\x7f\x1b[3~', 'backspace delete'],
  ['\x1b[A\x1bOB\x1b[1;2C\x1b[5~\x1b[1~\x1b[F', 'up down shift-right page-up home end'],
  ['\x1b[13;2u\x1b[27;2;13~\x1b[113;5u', 'shift-return shift-return control-q'],
  ['\x1b[1;5Pf', 'control-f1 f'],
  ['\x1b', 'escape'],
  ['\x1bf\x1b\x1b[C', 'escape f escape right'],
  ['\x1b]', 'escape ]'],
  ['é𝄞', 'é 𝄞'],
  ['\x1b[?1;2cf', 'f'],
])('%j is %s', (bytes, keys) =>
  expect(
    decode(bytes)
      .map(({ key }) => key)
      .join(' '),
  ).toBe(keys),
);

test.each([
  ['\x1b[<0;5;3M', { action: 'press', button: 'left', x: 4, y: 2 }],
  ['\x1b[<2;1;1m', { action: 'release', button: 'right' }],
  ['\x1b[<52;300;9M', { action: 'drag', shift: true, control: true, x: 299 }],
  ['\x1b[<65;1;1M', { action: 'wheel-down' }],
  ['\x1b[M %#', { action: 'press', x: 4, y: 2 }],
])('%j is the mouse', (bytes, input) => expect(decode(bytes)).toMatchObject([input]));

test('a paste is text, whatever it holds', () => {
  expect(decode('\x1b[200~x\x11\x1b[', 'A\r\x1b[20', '1~f')).toEqual([
    { type: 'paste', text: 'x\x11\x1b[A\r' },
    { type: 'key', key: 'f' },
  ]);
});

test.each([
  ['ffff/ffff/dddd\x1b\\', true],
  ['14/16/1b\x07', false],
])("the terminal's background %j is no key", (colour, isLight) => {
  const answers = [];
  const decoder = new InputDecoder((answer) => answers.push(answer));
  const inputs = [...`\x1b]11;rgb:${colour}f`].flatMap((byte) => decoder.read(byte));
  expect([answers, inputs]).toEqual([[isLight], [{ type: 'key', key: 'f' }]]);
});

test('arbitrary bytes decode the same however they are split', () => {
  const pieces = fc.constantFrom(
    '\x1b',
    '\x1b[',
    '\x1b[<',
    '\x1b[200~',
    '\x1b[201~',
    '\x1b]11;rgb:0/0/0',
    ...'O;09~uMmAf\r\x00\x9b\\',
  );
  const bytes = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces, maxLength: 30 }));
  fc.assert(
    fc.property(bytes, (text) => void expect(decode(...text)).toEqual(decode(text))),
    { numRuns: 2000 },
  );
});
