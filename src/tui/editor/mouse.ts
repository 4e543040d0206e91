import { lineAfter, lineAt } from '../../model/leadsheet/grid';
import { moveByLine } from '../commands/moving';
import { openBarsOnLine } from '../dialogs/bars-on-line';
import type { MouseInput } from '../input/input';
import type { Point } from '../screen/canvas';
import { lineHolding } from '../staff/lines';
import { locate, type Spot } from '../staff/locate';
import { locateInChart } from '../staff/overview';
import { layOutPage } from '../staff/page';
import { dragTo, drop } from './dragging';
import { changeDocument, move, say, type Editor } from './editor';
import { enterOnStep, enterRest } from './entry';
import { chartOf, staffBox, viewportOf } from './layout';
import { cursorAt, gridOf, isRange, spanOf, type Draft, type Selection } from './selection';

/** A button that is down. Nothing changes until it comes up, so a drag is one undo step. */
export interface Gesture {
  readonly press: MouseInput;
  readonly spot: Spot;
  readonly drag?: 'select' | 'move' | 'key' | 'division';
  readonly preview?: Draft;
}

/**
 * The guide tells "no selection" from a selection of one grid line, which shift-click extends. Here the cursor
 * counts as selected while it stays where the mouse put it.
 */
export interface Picked {
  readonly selection: Selection;
  /** Just after a shift-click, when the guide has the user click the same line again. */
  readonly awaitsClick: boolean;
}

function spotAt(editor: Editor, { x, y }: Point): Spot | undefined {
  const { draft } = editor.document;
  const point = { x, y: y - staffBox(editor).y };
  if (editor.overview)
    return {
      area: 'margin',
      slot: lineAt(gridOf(draft), locateInChart(chartOf(editor), { x, y: point.y - 1 })),
    };
  // A drag aims at the music as it was when the drag began.
  const viewport = viewportOf({ ...editor, gesture: undefined });
  return locate(viewport.paper, layOutPage(viewport), point);
}

function pick(editor: Editor, selection: Selection, awaitsClick = false): Editor {
  const moved = move(editor, { selection });
  return { ...moved, picked: { selection: moved.document.draft.selection, awaitsClick } };
}

function click(editor: Editor, { press, spot }: Gesture): Editor {
  const { draft } = editor.document;
  const { slot } = spot;
  const { anchor, cursor } = draft.selection;
  const span = spanOf(draft);
  const picked = editor.picked?.selection === draft.selection ? editor.picked : undefined;
  const isInside = slot >= span.from && slot < span.to;

  if (spot.area === 'bar-number') return openBarsOnLine(pick(editor, cursorAt(slot)));
  if (spot.area === 'signature') return say(editor, 'drag up for sharps, down for flats');
  if (press.control)
    return enterRest(move(editor, { selection: cursorAt(slot) }), {
      from: slot,
      to: lineAfter(gridOf(draft), slot),
    });
  if (press.shift || press.button === 'right') {
    if (isInside || !(picked || isRange(draft))) return pick(editor, cursorAt(slot), true);
    return pick(editor, { anchor: slot < span.from ? Math.max(anchor, cursor) : span.from, cursor: slot });
  }
  if (spot.area !== 'staff' || (isInside && (isRange(draft) || picked?.awaitsClick)))
    return pick(editor, cursorAt(slot));
  return enterOnStep(editor, slot, spot.row.step);
}

export function scroll(editor: Editor, direction: -1 | 1): Editor {
  if (editor.overview) return moveByLine(editor, direction);
  const { paper, top } = viewportOf(editor);
  const line = lineHolding(paper, top);
  return changeDocument(editor, { top: lineHolding(paper, direction < 0 ? line.from - 1 : line.to).from });
}

export function pressOnStaff(editor: Editor, press: MouseInput): Editor {
  const spot = press.button === 'middle' ? undefined : spotAt(editor, press);
  return { ...editor, gesture: spot && { press, spot }, field: { ...editor.field, focused: false } };
}

export function continueGesture(editor: Editor, gesture: Gesture, input: MouseInput): Editor {
  const spot = spotAt(editor, input);
  const dragged = spot ? dragTo(editor.document.draft, gesture, spot, gesture.press.y - input.y) : gesture;
  return { ...editor, gesture: dragged };
}

export function finishGesture(editor: Editor, gesture: Gesture): Editor {
  return gesture.drag ? drop(editor, gesture) : click(editor, gesture);
}
