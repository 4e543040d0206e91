// Some rows of the screen that Ink draws, and the buttons in them.
import { Writable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import chalk from 'chalk';
import { render, type DOMElement, type Instance } from 'ink';
import { Component, isValidElement, type ReactNode } from 'react';
import type { Action } from '../editor/state';
import type { Point, Rectangle } from '../terminal/canvas';
import { inLook, type Look } from '../terminal/style';
import { overlay } from '../terminal/terminal';
import { Buttons, rectangleOf } from './button';
import { CellBoxes, type Cells } from './cells';
import { IsLight } from './styles';

// Ink uses the terminal's own sixteen colours. `inLook` darkens them on a light background, or takes them out.
chalk.level = 1;

/** Keeps a component's failure from Ink, which would show a stack trace and stop. */
class Boundary extends Component<{ children: ReactNode; onError: (error: Error) => void }> {
  override state = { hasFailed: false };
  static getDerivedStateFromError = (): object => ({ hasFailed: true });
  override componentDidCatch = (error: Error): void => this.props.onError(error);
  override render = (): ReactNode => !this.state.hasFailed && this.props.children;
}

/** What a pane shows, and where. */
export interface PaneContent {
  readonly content?: ReactNode;
  /** Shown in place of any content. */
  readonly cells?: Cells;
  /** Its first row, given how many it has. */
  readonly top: (rows: number) => number;
  /** For one that is narrower than the screen. It stands in the middle, unless its first column is given. */
  readonly width?: number;
  readonly left?: number;
}

/** Rows that start at the screen's left edge, and what a click does on parts of them. */
export interface PaneDrawing {
  readonly rows: readonly string[];
  readonly buttons: readonly (readonly [Rectangle, Action])[];
}

const NOTHING: PaneDrawing = { rows: [], buttons: [] };

function withCells(
  below: PaneDrawing,
  { canvas, actions = [] }: Cells,
  { x, y }: Point,
  look: Look,
): PaneDrawing {
  const rows = [...below.rows];
  canvas.rows(look).forEach((row, index) => {
    rows[y + index] = overlay(rows[y + index] ?? '', ' '.repeat(x) + row);
  });
  const buttons = actions.map(
    (action, index) => [{ x, y: y + index, width: canvas.width, height: 1 }, action] as const,
  );
  return { rows, buttons: [...below.buttons, ...buttons] };
}

/** The hints and the title go back and forth between a few states. */
const DRAWINGS_KEPT = 8;

/** An Ink application whose frames come here rather than to the terminal. */
export class Pane {
  private frame = '';
  private failure?: Error;
  private readonly buttons = new Map<DOMElement, Action>();
  private readonly cellBoxes = new Map<DOMElement, Cells>();
  private readonly stdout = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (frame: string, _, done) => done(void (this.frame = frame)),
    }),
    { columns: 80 },
  );
  private ink?: Instance;
  private kept: readonly (PaneDrawing & { readonly inputs: unknown })[] = [];

  /** Ink draws only for a component, or for props, that differ in value from the last few. */
  draw({ content, cells }: PaneContent, left: number, width: number, look: Look): PaneDrawing {
    if (cells) return withCells(NOTHING, cells, { x: left, y: 0 }, look);
    if (!isValidElement(content)) return NOTHING;
    const inputs = [content.type, content.props, left, width, look];
    const known = this.kept.find((each) => isDeepStrictEqual(each.inputs, inputs));
    if (known) return known;
    this.render(content, width, look);
    if (this.failure) throw this.failure;
    const drawing = { ...this.drawingFrom(left, look), inputs };
    this.kept = [drawing, ...this.kept].slice(0, DRAWINGS_KEPT);
    return drawing;
  }

  private drawingFrom(left: number, look: Look): PaneDrawing {
    const placeOf = (element: DOMElement): Rectangle => {
      const box = rectangleOf(element);
      return { ...box, x: left + box.x };
    };
    const rows = inLook(this.frame, look).split('\n');
    let drawing: PaneDrawing = {
      rows: rows.map((row) => ' '.repeat(left) + row),
      buttons: Array.from(this.buttons, ([element, action]) => [placeOf(element), action]),
    };
    for (const [element, cells] of this.cellBoxes)
      drawing = withCells(drawing, cells, placeOf(element), look);
    return drawing;
  }

  private render(content: ReactNode, width: number, look: Look): void {
    this.stdout.columns = width;
    const tree = (
      <Boundary onError={(error) => (this.failure = error)}>
        <IsLight key={width} value={look.color && look.isLight === true}>
          <Buttons value={this.buttons}>
            <CellBoxes value={this.cellBoxes}>{content}</CellBoxes>
          </Buttons>
        </IsLight>
      </Boundary>
    );
    const stdout = this.stdout as NodeJS.WriteStream;
    if (this.ink) this.ink.rerender(tree);
    // In its debug mode, Ink hands over each whole frame at once.
    else this.ink = render(tree, { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: false });
  }
}
