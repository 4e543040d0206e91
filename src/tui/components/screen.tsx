import { Writable } from 'node:stream';
import chalk from 'chalk';
import { render, type DOMElement, type Instance } from 'ink';
import { Component, type ReactNode } from 'react';
import type { Span } from '../../model/leadsheet/timeline';
import { isTooSmall, staffBox, staffFrame } from '../editor/layout';
import type { Action, Editor } from '../editor/state';
import type { PictureOf, StaffFrame } from '../staff/view';
import { contains, type Point } from '../terminal/canvas';
import { inLook, type Look } from '../terminal/style';
import { overlay } from '../terminal/terminal';
import { App, rowsLeftOut } from './app';
import { Buttons, placeOf } from './button';
import { IsLight } from './styles';

// The terminal's own sixteen colours suit any theme. Where colour is unwanted, the writer takes it out.
chalk.level = 1;

/** Keeps a component's failure from Ink, which would show a stack trace and stop. */
class Boundary extends Component<{ children: ReactNode; onError: (error: Error) => void }> {
  override state = { hasFailed: false };
  static getDerivedStateFromError = (): object => ({ hasFailed: true });
  override componentDidCatch = (error: Error): void => this.props.onError(error);
  override render = (): ReactNode => !this.state.hasFailed && this.props.children;
}

/** Runs the Ink application. Its frames come here rather than to the terminal, to be laid over the staff. */
export class Screen {
  private frame = '';
  private leftOut: Span = { from: 0, to: 0 };
  private failure?: Error;
  private readonly buttons = new Map<DOMElement, Action>();
  private readonly stdout = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (frame: string, _, done) => done(void (this.frame = frame)),
    }),
    { columns: 80 },
  );
  // Debugging is what makes Ink hand over each whole frame at once.
  private readonly ink: Instance = render(null, {
    stdout: this.stdout as NodeJS.WriteStream,
    debug: true,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });

  /** Each row of the screen, and the staff's pictures where nothing stands over them. */
  draw(editor: Editor, look: Look, pictureOf?: PictureOf): StaffFrame {
    this.stdout.columns = editor.size.width;
    this.ink.rerender(
      <Boundary onError={(error) => (this.failure = error)}>
        <IsLight value={look.color && look.isLight === true}>
          <Buttons value={this.buttons}>
            <App editor={editor} />
          </Buttons>
        </IsLight>
      </Boundary>,
    );
    if (this.failure) throw this.failure;
    const top = staffBox(editor).y;
    this.leftOut = { from: top, to: top + rowsLeftOut(editor) };
    const frame = inLook(this.frame, look).split('\n');
    frame.splice(top, 0, ...Array<string>(rowsLeftOut(editor)).fill(''));
    const uncovered: PictureOf = (job, y, rows) =>
      frame.slice(top + y, top + y + rows).some((row) => row.trim()) ? undefined : pictureOf?.(job, y, rows);
    const staff = isTooSmall(editor) ? { rows: [] } : staffFrame(editor, look, uncovered);
    return {
      ...staff,
      rows: Array.from({ length: editor.size.height }, (_, y) =>
        overlay(staff.rows[y - top] ?? '', frame[y] ?? ''),
      ),
      pictures: staff.pictures?.map((picture) => ({ ...picture, y: top + picture.y })),
    };
  }

  /** What a click does, if it is on a button of the last frame. */
  readonly actionAt = ({ x, y }: Point): Action | undefined => {
    const { from, to } = this.leftOut;
    if (y >= from && y < to) return undefined;
    const point = { x, y: y < from ? y : y - (to - from) };
    return [...this.buttons].find(([element]) => contains(placeOf(element), point))?.[1];
  };
}
