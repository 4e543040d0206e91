import { stripVTControlCharacters } from 'node:util';
import { Canvas } from './canvas';
import { textWidth } from './glyphs';
import { BOLD, COLOR_BITS, DIM, INVERSE, PLAIN, UNDERLINE, type Style } from './style';

const ON: Readonly<Record<number, Style>> = { 1: BOLD, 2: DIM, 4: UNDERLINE, 7: INVERSE };
const OFF: Readonly<Record<number, Style>> = {
  0: ~PLAIN,
  22: BOLD | DIM,
  24: UNDERLINE,
  27: INVERSE,
  39: COLOR_BITS,
};

function restyle(style: Style, code: number): Style {
  if (code > 30 && code < 37) return (style & ~COLOR_BITS) | (code - 30);
  return (style | (ON[code] ?? PLAIN)) & ~(OFF[code] ?? PLAIN);
}

/** Lines of styled text as cells, as wide as the first line. */
export function readAnsi(text: string): Canvas {
  const lines = text.split('\n');
  const canvas = new Canvas(textWidth(stripVTControlCharacters(lines[0] ?? '')), lines.length);
  lines.forEach((line, y) => {
    const [plain = '', ...runs] = line.split('\x1b[');
    let x = canvas.write(0, y, plain);
    let style = PLAIN;
    for (const run of runs) {
      style = restyle(style, parseInt(run));
      x = canvas.write(x, y, run.slice(run.indexOf('m') + 1), style);
    }
  });
  return canvas;
}
