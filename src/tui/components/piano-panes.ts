// A small keyboard under the staff, with the piano's voicing on it.
import type { PianoKey } from '../../model/band/voicing-at';
import { asSigns } from '../../model/theory/accidentals';
import { chordText } from '../../model/theory/chord-style';
import { scientificName } from '../../model/theory/pitch';
import { modulo, signedName } from '../../model/theory/tone';
import { pianoBox } from '../editor/layout';
import { closePiano, voicingAtCursor } from '../editor/piano-panel';
import type { Editor } from '../editor/state';
import { Canvas, type Size } from '../terminal/canvas';
import { truncate } from '../terminal/glyphs';
import { BOLD, CYAN, DIM, INVERSE, PLAIN, YELLOW } from '../terminal/style';
import type { PaneContent } from './pane';
import { headingPanes } from './panel-heading';

const HANDS = { left: CYAN, right: YELLOW };
/** A key is three columns wide, and a line parts two white ones. */
const KEY_COLUMNS = 4;
const WHITES = [0, 2, 4, 5, 7, 9, 11];
/** From the C below middle C, where most voicings lie. */
const [USUAL_LOWEST, MOST_WHITES] = [48, 19];

/** How many white keys are below a key. A black one is halfway between two. */
function placeOf(midi: number): number {
  const white = WHITES.indexOf(modulo(midi, 12));
  return white < 0 ? placeOf(midi - 1) + 0.5 : WHITES.length * Math.floor(midi / 12) + white;
}

/** The black keys fill the top rows, the white ones reach a row further, and the edge below names each C. */
function drawKeyboard(canvas: Canvas, rows: number, keys: readonly PianoKey[]): void {
  const count = Math.min(MOST_WHITES, Math.floor((canvas.width - 3) / KEY_COLUMNS));
  const places = keys.map(({ pitch }) => placeOf(pitch.midi));
  const first = Math.min(
    Math.floor(Math.min(...places)),
    Math.max(placeOf(USUAL_LOWEST), Math.ceil(Math.max(...places)) - count + 1),
  );
  const [edge, right] = [rows - 1, 1 + count * KEY_COLUMNS];
  canvas.fill(1, right, edge, '─', DIM);
  for (let x = 1; x <= right; x += KEY_COLUMNS) {
    for (let y = 0; y < edge; y++) canvas.put(x, y, '│', DIM);
    canvas.put(x, edge, x === 1 ? '└' : x === right ? '┘' : '┴', DIM);
  }
  const isBlack = (midi: number): boolean => placeOf(midi) % 1 > 0;
  const shown = Array.from({ length: 128 }, (_, midi) => midi)
    .filter((midi) => placeOf(midi) >= first && placeOf(midi) <= first + count - 1)
    .sort((a, b) => Number(isBlack(a)) - Number(isBlack(b)));
  for (const midi of shown) {
    const [x, bottom] = [2 + KEY_COLUMNS * (placeOf(midi) - first), edge - (isBlack(midi) ? 2 : 1)];
    const key = keys.find(({ pitch }) => pitch.midi === midi);
    if (midi % 12 === 0) canvas.write(x, edge, scientificName({ midi, tone: 0 }), DIM);
    if (key) {
      const style = HANDS[key.hand] | INVERSE;
      for (let y = isBlack(midi) ? 0 : bottom; y <= bottom; y++) canvas.fill(x, x + 3, y, ' ', style);
      const name = signedName(key.pitch.tone);
      canvas.write(name.length > 1 ? x : x + 1, bottom, name, style);
    } else if (isBlack(midi)) for (let y = 0; y <= bottom; y++) canvas.fill(x, x + 3, y, '█', DIM);
  }
}

/** 'Left F3 ♭7  B3 3   Right E4 13  A4 9'. */
function writeHands(canvas: Canvas, y: number, keys: readonly PianoKey[]): void {
  let x = 1;
  for (const hand of ['left', 'right'] as const) {
    const own = keys.filter((key) => key.hand === hand);
    if (own.length === 0) continue;
    x = canvas.write(x, y, hand === 'left' ? 'Left' : 'Right', HANDS[hand] | BOLD) + 1;
    for (const { pitch, degree } of own) {
      x = canvas.write(x, y, scientificName(pitch), BOLD) + 1;
      const number = asSigns(degree.replace(/th|rd/, ''));
      x = canvas.write(x, y, `(${number})`, PLAIN) + 1;
    }
    x++;
  }
}

function drawVoicing({ width, height }: Size, keys: readonly PianoKey[]): Canvas {
  const canvas = new Canvas(width, height);
  drawKeyboard(canvas, height - 1, keys);
  if (keys.length > 0) writeHands(canvas, height - 1, keys);
  else canvas.write(1, height - 1, 'The piano has no chord to play here.', DIM);
  return canvas;
}

export function pianoPanes(editor: Editor): Record<string, PaneContent> {
  const box = pianoBox(editor);
  const { y, width, height } = box;
  const voicing = voicingAtCursor(editor);
  const chord = voicing && chordText(voicing.symbol, editor.settings.chordStyle ?? 'written');
  const counter = editor.document.draft.written ? ' concert pitch ' : '';
  const title = truncate(chord ? `Piano voicing for ${chord}` : 'Piano voicing', width - 10 - counter.length);
  const canvas = drawVoicing({ width, height: height - 1 }, voicing?.keys ?? []);
  return {
    ...headingPanes('pianoHeading', box, { title, counter, close: closePiano }),
    pianoKeys: { cells: { canvas }, top: () => y + 1 },
  };
}
