// Every file in the open dialog has its title and preview.
import { expect, test } from '@jest/globals';
import { ask } from '../../src/tui/editor/editor';
import { hostIn, LINK } from './host';

const abc = (title) => `X:1\nT:${title}\nC:Ana\nM:3/4\nL:1/4\nK:C\n"Dm7"D3|"G7"G3|\n`;

function browsing(files) {
  const host = hostIn(files);
  host.change((editor) => ask(editor, { type: 'browse', folder: host.folder }));
  return host;
}

test.each([
  ['a.ls', '(title Quay) Em7 A7 |', /Quay +a\.ls[^]*a\.ls: 1 bar of 4\/4[^]*Em7 A7/],
  ['a.abc', abc('Quay'), /Quay +a\.abc · Ana[^]*2 bars of 3\/4[^]*Dm7 +│ G7/],
  ['a.html', `<a href="${LINK}">Ours</a>`, /playlist of 2 tunes[^]*Quiet Quay · Tent Peg/],
  ['a.set', 'Title: Friday\nMisty\nSolar\n', /Friday +a\.set · set list of 2 tunes[^]*Misty · Solar/],
  ['a.voc', '(lick (name up) (notes c8 d8 e4) (sequence C))', /vocabulary of 1 lick[^]*│ up/],
  ['a.mid', '', /cannot be read[^]*│ a\.mid: the file is empty/],
])('%s says what it holds', async (name, content, shown) => {
  expect(await browsing({ [name]: content }).waitFor((screen) => !screen.includes('reading…'))).toMatch(
    shown,
  );
});

test('titles that arrive late leave the highlight on its file, and can be searched', async () => {
  const host = browsing({ 'a.abc': abc('Zebra'), 'b.abc': abc('Yak') });
  expect(host.type('down')).toContain('b.abc: reading…');
  await host.waitFor('Zebra');
  expect(await host.waitFor('Yak')).toContain('b.abc: 2 bars');
  expect(host.type('"zebra"')).toContain('a.abc: 2 bars');
});

test('a large file is read only when the highlight is on it', async () => {
  const large = `(title Long) (comments ${'la '.repeat(400_000)}) C |`;
  const host = browsing({ 'a.ls': 'C |', 'b.ls': large, 'c.abc': abc('Yak') });
  expect(await host.waitFor('Yak')).not.toContain('Long');
  host.type('down');
  expect(await host.waitFor('Long')).toContain('b.ls: 1 bar');
});
