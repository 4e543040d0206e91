// Files that must be refused, each as large as its limit allows. Those of a format are made when it has its turn.
import { zipSync } from 'fflate';
import { link, song } from '../__tests__/import/charts';
import { harmony, note, score, sequence, track } from '../__tests__/support/scores';

const filled = (piece, size = 8_300_000) => piece.repeat(size / piece.length);
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const LARGEST_SCORE = 32_000_000;

/** Just within the limit on elements, and spaced out to that on size. */
function mostXml(make) {
  const count = Math.floor(999_000 / make(0).match(/<[^/]|=/g).length);
  return numbered(count, (index) => make(index).padEnd(LARGEST_SCORE / count)).join('');
}

const zipOf = (text) => Buffer.from(zipSync({ 'a.xml': Buffer.from(text) }));
const abc = (body, header = '') => `X:1\n${header}K:C\n${body}\n`;
const ENDLESS = '<barline><repeat direction="backward" times="999999999"/></barline>';

function midiOf(events, tracks = 1) {
  const head = Buffer.from('MThd\0\0\0\x06\0\x01\0\0\0\x78', 'latin1');
  const chunk = Buffer.from(`MTrk\0\0\0\0${events}`, 'latin1');
  head.writeUInt16BE(tracks, 10);
  chunk.writeUInt32BE(events.length, 4);
  return Buffer.concat([head, ...Array(tracks).fill(chunk)]);
}

function bombs() {
  const bomb = zipOf(Buffer.alloc(200_000_000, ' '));
  const lying = Buffer.from(bomb);
  for (const at of [22, lying.lastIndexOf('PK\x01\x02') + 24]) lying.writeUInt32LE(100, at);
  return { 'bomb.mxl': bomb, 'lying-bomb.mxl': lying };
}

const degreesOf = (number) =>
  [...number.toString(3).padStart(9, '0')]
    .map(
      (alter, at) =>
        `<degree><degree-value>${5 + at}</degree-value><degree-alter>${alter - 1}</degree-alter></degree>`,
    )
    .join('');

const musicXmlFiles = () => ({
  ...bombs(),
  'many-files.mxl': zipSync(Object.fromEntries(numbered(50_000, (index) => [index, Buffer.alloc(0)]))),
  'cut-short.mxl': zipOf(score([filled(note('C4'))]).slice(0, -30)),
  'text.mxl': zipOf(`<a>${filled('&amp;', LARGEST_SCORE)}`),
  'entities.xml': `<!DOCTYPE a [${filled('<!ENTITY a "&b;&b;">')}]><a>&a;</a>`,
  'deep.xml': filled('<a>'),
  'wide.xml': `<a>${filled('<b/>', LARGEST_SCORE)}`,
  'wide-with-attributes.xml': `<a>${filled('<b c="d"/>', LARGEST_SCORE)}`,
  'attributes.xml': `<a ${numbered(750_000, (index) => `a${index}=""`).join(' ')}>`,
  'line-ends.xml': `<a>${filled('\r', LARGEST_SCORE)}`,
  'long-values.xml': `<a>${filled(`<b c="${'d'.repeat(60_000)}"/>`, LARGEST_SCORE)}`,
  'cut-short.xml': score([filled(note('C4'))]).slice(0, -30),
  'damaged.xml': score([`${mostXml(() => note('C4'))}</note>`]),
  'bars.xml': score(Array(299_000).fill('')),
  'endless.xml': score([mostXml(() => note('C4', 0.001)) + ENDLESS]),
  'endless-chords.xml': score([mostXml(() => harmony('C', 'minor-major')) + note('C4') + ENDLESS]),
  'most-chords.xml': score([mostXml(() => harmony('C', 'minor-major') + note('C4', 0.001)) + ENDLESS]),
  'kinds.xml': score([mostXml((index) => harmony('C', 'dominant', degreesOf(index)))]),
  'long-note.xml': score([mostXml(() => note('C4', 0.001)) + note('C4', 1e9)]),
  'repeated.xml': score([note('C4', 0.01).repeat(800) + ENDLESS.replace('999999999', '9000')]),
});

const abcFiles = () => ({
  'tunes.abc': filled('X:1\n'),
  'long.abc': abc(filled('C')),
  'line-ends.abc': abc(filled('\r')),
  'bars.abc': abc(filled(`${'C8|'.repeat(100)}\n`, 49_000)),
  'signs.abc': abc(`${filled(`${'?'.repeat(4900)}\n`, 49_000)}Z99999|`),
  'overlays.abc': abc(`${filled(`${'C&'.repeat(40)}C|\n`, 49_000)}Z99999|`).replace(
    'K:C\n',
    'K:C\nZ99999|\n',
  ),
  'voices.abc': abc(`Z99999|\n${numbered(4000, (index) => `V:${index}\nC|\n`).join('')}`),
  'slurs.abc': abc(`${filled(`${'(C'.repeat(2400)}\n`, 49_000)}Z99999|`),
  'parts.abc': abc('P:A\nC8|', 'P:((A99)99)99\n'),
});

const midiFiles = () => ({
  'cut-short.mid': midiOf(`\0\x90\x3c\x40${filled('\x01\x3c\x40', 1_040_000)}\0\xff\x01\x7f`),
  'long.mid': midiOf(`\0\x90\x3c\x40${filled('\x7f\x3c\x40', 1_040_000)}`),
  'programs.mid': midiOf(`\0\xc0\0${filled('\0\0', 1_040_000)}`),
  'endless.mid': sequence(track('', 0, [[0, 0xfffffff, 60]])),
  'tracks.mid': midiOf('\0\x90\x3c\x40\x3c\x3c\0', 65_000),
});

const irealFiles = () => ({
  'endless.html': link(song('{C |D <99999999999x>}')),
  'chords.html': link(song(`{${'C,'.repeat(250)}<9999x>}`)),
  'bars.html': link(song(filled('C|', 198_000))),
  'jumps.html': link(song(filled('[C<D.C. al Fine>]', 160_000))),
  'long.html': `irealbook://Tune=Writer=Swing=C=n=${filled('C|')}`,
  'songs.html': `irealb://${filled('a===')}`,
  'links.html': filled('irealb://a\n'),
  'escapes.html': `irealb://${filled('%e9%')}`,
  'entities.html': `<a href="irealb://${filled('&amp;')}">`,
  'line-ends.html': `<a href="irealb://${filled('\r\n')}">`,
  'cut-short.html': link(song(filled('C   |', 40_000))).slice(0, -50),
});

export const HOSTILE = { MusicXML: musicXmlFiles, ABC: abcFiles, MIDI: midiFiles, iReal: irealFiles };
