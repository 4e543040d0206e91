// The screen's colours on a light background, and the staff when it is faded.
import { expect, test } from '@jest/globals';
import { Screen } from '../../src/tui/components/screen';
import { after, editorOf, type } from '../support/editor';

const TUNE = 'Dm7 G7 | CM7 | c8 d8 eb8 e8 f#4 a4 b1';
const screen = new Screen();
const drawn = (editor, look) => screen.draw(editor, { color: true, ascii: false, ...look }).rows.join('\n');

/** As the Web Content Accessibility Guidelines measure it, for a colour of the 6 by 6 by 6 cube. */
function contrastWithWhite(colour) {
  const light = [36, 6, 1].map((place) => {
    const level = Math.floor((colour - 16) / place) % 6;
    return level === 0 ? 0 : (((55 + 40 * level) / 255 + 0.055) / 1.055) ** 2.4;
  });
  return 1.05 / (0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2] + 0.05);
}

test.each(['', 'K', 'l', 'Z', 'L', ':{piano voicing}', '[', 'p'])(
  'after "%s", every colour can be read on white',
  (keys) => {
    const text = drawn(after(TUNE, keys), { isLight: true });
    const colours = Array.from(text.matchAll(/\[38;5;(\d+)m/g), ([, colour]) => Number(colour));
    expect(text).not.toMatch(/\[[39][1-6]m/);
    expect(colours).not.toEqual([]);
    expect(colours.filter((colour) => contrastWithWhite(colour) < 4.5)).toEqual([]);
  },
);

test('a note head in a space keeps both its halves behind a dialog', () => {
  const staff = editorOf(`${'F |'.repeat(48)} ${'f4 a4 f4 a4 '.repeat(48)}`, { width: 160, height: 50 });
  const lowest = drawn(type(staff, ':{go to bar}'), {}).split('\n').slice(25).join('\n');
  expect(lowest).toContain('▆');
  expect(lowest.match(/\[7m(?:\p{Cc}\[\d+m)*▆/gu)).toHaveLength(lowest.match(/▆/g).length);
});
