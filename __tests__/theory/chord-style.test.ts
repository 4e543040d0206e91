// Chord symbols are spelled in a house style, and still mean the same chord.
import { expect, test } from '@jest/globals';
import { chordPieces, chordText } from '../../src/model/theory/chord-style';
import { chordTones, parseChordSymbol } from '../../src/model/theory/chord-symbol';
import { CHORD_TYPES } from '../../src/model/theory/chord-types';
import { chroma } from '../../src/model/theory/tone';

test.each([
  ['CM7', 'Cmaj7', 'CΔ7'],
  ['C^', 'Cmaj7', 'CΔ7'],
  ['CM', 'C', 'C'],
  ['Bbmi7', 'B♭m7', 'B♭–7'],
  ['F#h7', 'F♯m7♭5', 'F♯ø7'],
  ['Cm9b5', 'Cm9♭5', 'Cø9'],
  ['Co7', 'Cdim7', 'C°7'],
  ['CmM7', 'Cm(maj7)', 'C–Δ7'],
  ['Co7M7', 'Cdim7(maj7)', 'C°7(Δ7)'],
  ['CM#5', 'Caug', 'C+'],
  ['C+7', 'C7♯5', 'C7♯5'],
  ['CM69', 'C6/9', 'C6/9'],
  ['Cm69/Eb', 'Cm6/9/E♭', 'C–6/9/E♭'],
  ['C7(#11,b9)', 'C7♭9♯11', 'C7♭9♯11'],
  ['C7alt', 'C7alt', 'C7alt'],
  ['C7b9sus4', 'C7sus4♭9', 'C7sus4♭9'],
  ['CMb5', 'C(♭5)', 'C(♭5)'],
  ['CMadd9', 'Cadd9', 'Cadd9'],
  ['Cmadd9', 'Cm(add9)', 'C–(add9)'],
  ['C5', 'C5', 'C5'],
  ['DM7\\Cm', 'Dmaj7\\Cm', 'DΔ7\\C–'],
  ['NC', 'N.C.', 'N.C.'],
  ['Cxyz', 'Cxyz', 'Cxyz'],
  ['solo', 'solo', 'solo'],
])('%s is %s or %s', (symbol, plain, symbols) => {
  expect(['plain', 'symbols', 'written'].map((style) => chordText(symbol, style))).toEqual([
    plain,
    symbols,
    symbol.replaceAll('b', '♭').replaceAll('#', '♯'),
  ]);
});

test.each(['plain', 'symbols'])('every named chord in the %s style reads back with its tones', (style) => {
  // A plain fifth goes without saying.
  const tones = (symbol) =>
    [...new Set([7, ...chordTones(parseChordSymbol(symbol)).map(chroma)])].sort().join();
  const changed = [...CHORD_TYPES.keys()]
    .map((suffix) => `C${suffix}`)
    .filter((symbol) => tones(symbol) !== tones(chordText(symbol, style)));
  // Impro-Visor alone gives these two a seventh. They are printed as the triads that any player takes them for.
  expect(changed).toEqual(['C-', 'Cdiminished']);
});

test('the written style keeps the order of the signs, and finds the alterations among them', () => {
  expect(chordPieces('Ebmi7#11b9/Bb', 'written')).toEqual([
    [
      { kind: 'root', text: 'E♭' },
      { kind: 'quality', text: 'mi' },
      { kind: 'extension', text: '7' },
      { kind: 'alteration', text: '♯11' },
      { kind: 'alteration', text: '♭9' },
      { kind: 'bass', text: '/B♭' },
    ],
  ]);
});
