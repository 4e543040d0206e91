// Some rows of the screen that Ink draws, and the buttons in them.
import { Writable } from 'node:stream';
import { isDeepStrictEqual } from 'node:util';
import chalk from 'chalk';
import { render, type DOMElement, type Instance } from 'ink';
import { Component, isValidElement, type ReactNode } from 'react';
import type { Action } from '../editor/state';
import { contains, type Canvas, type Point } from '../terminal/canvas';
import { inLook, type Look } from '../terminal/style';
import { Buttons, rectangleOf } from './button';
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

/** An Ink application whose frames come here rather than to the terminal. */
export class Pane {
  private frame = '';
  private failure?: Error;
  private readonly buttons = new Map<DOMElement, Action>();
  private readonly stdout = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (frame: string, _, done) => done(void (this.frame = frame)),
    }),
    { columns: 80 },
  );
  private ink?: Instance;
  private shown: readonly unknown[] = [];

  /** Its rows. Ink draws them again only for another component, or for props that differ in value. */
  draw(content: ReactNode, width: number, look: Look): string[] {
    const shown = [isValidElement(content) && [content.type, content.props], width, look];
    if (!isDeepStrictEqual(shown, this.shown)) this.render(content, width, look);
    this.shown = shown;
    if (this.failure) throw this.failure;
    return content ? inLook(this.frame, look).split('\n') : [];
  }

  private render(content: ReactNode, width: number, look: Look): void {
    this.stdout.columns = width;
    const tree = (
      <Boundary onError={(error) => (this.failure = error)}>
        <IsLight key={width} value={look.color && look.isLight === true}>
          <Buttons value={this.buttons}>{content}</Buttons>
        </IsLight>
      </Boundary>
    );
    const stdout = this.stdout as NodeJS.WriteStream;
    if (this.ink) this.ink.rerender(tree);
    // In its debug mode, Ink hands over each whole frame at once.
    else if (content)
      this.ink = render(tree, { stdout, debug: true, patchConsole: false, isScreenReaderEnabled: false });
  }

  /** What a click does, if it is on a button. */
  actionAt(point: Point): Action | undefined {
    return [...this.buttons].find(([element]) => contains(rectangleOf(element), point))?.[1];
  }
}
