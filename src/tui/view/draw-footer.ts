import { chordNames } from '../editor/completion';
import { ask, type Editor, type Message } from '../editor/editor';
import { FOOTER_ROWS } from '../editor/layout';
import { pressKey } from '../editor/respond';
import { focusField } from '../editor/text-field';
import type { Canvas } from '../screen/canvas';
import { fit, textWidth, truncate, wrap } from '../screen/glyphs';
import { ACCENT, BOLD, CYAN, DIM, INVERSE, RED, UNDERLINE } from '../screen/style';
import { button, drawTextLine, type Frame } from './frame';
import { hintsFor, LAST_HINTS, type Hint } from './hints';
import { placeStatus, playingStatus } from './status';

const MOST_MESSAGE_ROWS = 4;
const LONGEST_OUTPUT = 22;

/** Ends on a row, and grows upwards if it is long. */
function drawMessage(canvas: Canvas, bottom: number, { text, isProblem }: Message): void {
  const lines = wrap(text, canvas.width - 4, MOST_MESSAGE_ROWS);
  lines.forEach((line, index) => {
    const lead = index > 0 ? '   ' : isProblem ? ' ! ' : ' › ';
    canvas.write(
      0,
      bottom - lines.length + 1 + index,
      fit(lead + line, canvas.width),
      isProblem ? RED | BOLD : ACCENT,
    );
  });
}

function drawField(frame: Frame, { field: { line, focused, isFaulty } }: Editor, y: number): void {
  const { canvas } = frame;
  const x = canvas.write(1, y, 'text › ', focused ? ACCENT | BOLD : DIM);
  const width = canvas.width - x - 1;
  if (!focused) {
    button(frame, x, y, fit(line.text || 'Tab to type chords and notes', width), DIM, focusField);
    return;
  }
  const caret = drawTextLine(canvas, x, y, width, line);
  const [word = ''] = isFaulty ? line.text.slice(line.caret).split(/[\s|]/, 1) : [];
  canvas.write(caret, y, truncate(word, canvas.width - caret), RED | UNDERLINE | INVERSE);
}

function drawCompletions(canvas: Canvas, { field, document }: Editor, y: number): boolean {
  const { names, index } = field.completion ?? {
    names: chordNames(document.draft.sheet, field.line),
    index: -1,
  };
  const first = Math.max(0, index - 3);
  let x = 8;
  for (const [offset, name] of names.slice(first).entries()) {
    if (x + textWidth(name) >= canvas.width) break;
    x = canvas.write(x, y, name, first + offset === index ? ACCENT | INVERSE : DIM) + 2;
  }
  return names.length > 0;
}

function drawStatus(frame: Frame, editor: Editor, y: number): void {
  const { canvas } = frame;
  const place = placeStatus(editor);
  const playing = truncate(playingStatus(editor), canvas.width / 2 + 8);
  const output = editor.output ? `♪ ${truncate(editor.output.name, LONGEST_OUTPUT)}` : '';
  let x = canvas.width - 1 - textWidth(output);
  button(frame, x, y, output, DIM, (now) => ask(now, { type: 'list-ports' }));
  if (playing !== '') x -= textWidth(playing) + 2;
  canvas.write(x, y, playing, editor.playback?.recording ? RED | BOLD : CYAN);
  canvas.write(1, y, truncate(place, x - 2));
}

function drawHints(frame: Frame, editor: Editor, y: number): void {
  const hints = [...hintsFor(editor)];
  const widthOf = (all: readonly Hint[]): number =>
    all.reduce((width, [shown, does]) => width + shown.length + does.length + 3, 0);
  while (widthOf(hints) > frame.canvas.width + 1)
    hints.splice(
      hints.findLastIndex((hint) => !LAST_HINTS.includes(hint)),
      1,
    );
  let x = 1;
  for (const [shown, does, key] of hints) {
    const end = frame.canvas.write(frame.canvas.write(x, y, shown, ACCENT | BOLD), y, ` ${does}`, DIM);
    if (key)
      frame.targets.push({ box: { x, y, width: end - x, height: 1 }, action: (now) => pressKey(now, key) });
    x = end + 2;
  }
}

/** A message borrows whichever of the text field and the status line is not in use. */
export function drawFooter(frame: Frame, editor: Editor): void {
  const { canvas } = frame;
  const { field, message, dialog } = editor;
  const y = canvas.height - FOOTER_ROWS;
  if (!dialog) drawField(frame, editor, y);
  if (field.focused && message)
    canvas.write(1, y + 1, truncate(message.text, canvas.width - 2), message.isProblem ? RED | BOLD : ACCENT);
  else if (!field.focused || !drawCompletions(canvas, editor, y + 1)) drawStatus(frame, editor, y + 1);
  if (message && !field.focused) drawMessage(canvas, y, message);
  drawHints(frame, editor, y + 2);
}
