// Some rows of the screen that Ink draws, and the buttons in them.
import { Writable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import chalk from 'chalk';
import { render, type DOMElement, type Instance } from 'ink';
import { Component, isValidElement, type ReactNode } from 'react';
import type { Action } from '../editor/state';
import type { Canvas, Rectangle } from '../terminal/canvas';
import { inLook, type Look } from '../terminal/style';
import { overlay } from '../terminal/terminal';
import { Buttons, rectangleOf } from './button';
import { CellLists } from './cell-list';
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
  readonly content: ReactNode;
  /** Its first row, given how many it has. */
  readonly top: (rows: number) => number;
  /** For one that is narrower than the screen. It stands in the middle, unless its first column is given. */
  readonly width?: number;
  readonly left?: number;
  /** Shown in place of Ink's rows, where drawing those would take too long. The content still has the buttons. */
  readonly canvas?: Canvas;
}

export function indented(rows: readonly string[], columns: number): string[] {
  return rows.map((row) => ' '.repeat(columns) + row);
}

/** What Ink has made of some content. */
export interface Drawing {
  readonly rows: readonly string[];
  readonly buttons: readonly (readonly [Rectangle, Action])[];
}

/** The hints and the title go back and forth between a few states. */
const DRAWINGS_KEPT = 4;

/** An Ink application whose frames come here rather than to the terminal. */
export class Pane {
  private frame = '';
  private failure?: Error;
  private readonly buttons = new Map<DOMElement, Action>();
  private readonly lists = new Map<DOMElement, Canvas>();
  private readonly stdout = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (frame: string, _, done) => done(void (this.frame = frame)),
    }),
    { columns: 80 },
  );
  private ink?: Instance;
  private kept: readonly (Drawing & { readonly inputs: unknown })[] = [];

  /** Ink draws only for a component, or for props, that differ in value from the last few. */
  draw(content: ReactNode, left: number, width: number, look: Look): Drawing {
    if (!isValidElement(content)) return { rows: [], buttons: [] };
    const inputs = [content.type, content.props, left, width, look];
    const known = this.kept.find((each) => isDeepStrictEqual(each.inputs, inputs));
    if (known) return known;
    this.render(content, width, look);
    if (this.failure) throw this.failure;
    const buttons = Array.from(this.buttons, ([element, action]) => [rectangleOf(element), action] as const);
    const drawing = { inputs, rows: this.rowsFrom(left, look), buttons };
    this.kept = [drawing, ...this.kept].slice(0, DRAWINGS_KEPT);
    return drawing;
  }

  private rowsFrom(left: number, look: Look): string[] {
    const rows = indented(inLook(this.frame, look).split('\n'), left);
    for (const [element, canvas] of this.lists) {
      const { x, y } = rectangleOf(element);
      indented(canvas.rows(look), left + x).forEach((row, index) => {
        rows[y + index] = overlay(rows[y + index] ?? '', row);
      });
    }
    return rows;
  }

  private render(content: ReactNode, width: number, look: Look): void {
    this.stdout.columns = width;
    const tree = (
      <Boundary onError={(error) => (this.failure = error)}>
        <IsLight key={width} value={look.color && look.isLight === true}>
          <Buttons value={this.buttons}>
            <CellLists value={this.lists}>{content}</CellLists>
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
