// MusicXML, ABC and MIDI files that must be refused, each as large as its limit allows.
import { zipSync } from 'fflate';
import { harmony, note, score, sequence, track } from '../__tests__/support/scores';

const filled = (piece, size = 8_300_000) => piece.repeat(size / piece.length);
const zipOf = (text) => Buffer.from(zipSync({ 'a.xml': Buffer.from(text) }));
const abc = (body, header = '') => `X:1\n${header}K:C\n${body}\n`;
const ENDLESS = '<barline><repeat direction="backward" times="999999999"/></barline>';

function midiOf(events) {
  const file = Buffer.from(`MThd\0\0\0\x06\0\0\0\x01\0\x78MTrk\0\0\0\0${events}`, 'latin1');
  file.writeUInt32BE(events.length, 18);
  return file;
}

const bomb = zipOf(Buffer.alloc(200_000_000, ' '));
const lying = Buffer.from(bomb);
for (const at of [22, lying.lastIndexOf('PK\x01\x02') + 24]) lying.writeUInt32LE(100, at);
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export const HOSTILE = {
  'bomb.mxl': bomb,
  'lying-bomb.mxl': lying,
  'many-files.mxl': zipSync(Object.fromEntries(numbered(50_000, (index) => [index, Buffer.alloc(0)]))),
  'cut-short.mxl': zipOf(score([filled(note('C4'))]).slice(0, -30)),
  'text.mxl': zipOf(`<a>${filled('&amp;')}`),
  'entities.xml': `<!DOCTYPE a [${filled('<!ENTITY a "&b;&b;">')}]><a>&a;</a>`,
  'deep.xml': filled('<a>'),
  'wide.xml': `<a>${filled('<b/>')}`,
  'wide-with-attributes.xml': `<a>${filled('<b c="d"/>')}`,
  'attributes.xml': `<a ${numbered(750_000, (index) => `a${index}=""`).join(' ')}>`,
  'line-ends.xml': `<a>${filled('\r')}`,
  'cut-short.xml': score([filled(note('C4'))]).slice(0, -30),
  'damaged.xml': score([`${filled(note('C4'))}</note>`]),
  'bars.xml': score(Array(300_000).fill('')),
  'endless.xml': score([filled(note('C4', 0.001)) + ENDLESS]),
  'endless-chords.xml': score([filled(harmony('C', 'minor-major')) + note('C4') + ENDLESS]),
  'repeated.xml': score([note('C4', 0.01).repeat(800) + ENDLESS.replace('999999999', '9000')]),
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
  'cut-short.mid': midiOf(`\0\x90\x3c\x40${filled('\x01\x3c\x40', 1_040_000)}\0\xff\x01\x7f`),
  'long.mid': midiOf(`\0\x90\x3c\x40${filled('\x7f\x3c\x40', 1_040_000)}`),
  'programs.mid': midiOf(`\0\xc0\0${filled('\0\0', 1_040_000)}`),
  'endless.mid': sequence(track('', 0, [[0, 0xfffffff, 60]])),
};
