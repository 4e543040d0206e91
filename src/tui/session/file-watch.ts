// Tells the user when another program changes or deletes an open file.
import { changedText, lookedFor, watchFile } from '../../storage/sheet-file';
import { fileName, isModified, type Document } from '../editor/document';
import { ask, changeDocument, warn } from '../editor/editor';
import { openPicker } from '../editor/picker';
import type { Editor } from '../editor/state';
import type { Host } from './host';

/** Lets the other program finish writing. */
const PAUSE = 150;

/** Marks each sheet whose file has been deleted or moved, so that it counts as unsaved. */
export function withGoneFilesMarked(editor: Editor): Editor {
  const marked = (document: Document): Document => {
    const file = document.file && lookedFor(document.file);
    return file === document.file ? document : { ...document, file };
  };
  return { ...editor, document: marked(editor.document), others: editor.others.map(marked) };
}

function tellIfGone(editor: Editor): Editor {
  const marked = withGoneFilesMarked(editor);
  return marked.document.file?.isGone
    ? warn(marked, `${fileName(marked.document)} has been deleted or moved; press ctrl-s to save it again`)
    : marked;
}

function tell(editor: Editor): Editor {
  const changed = `${fileName(editor.document)} has been changed by another program`;
  if (isModified(editor.document)) return warn(editor, `${changed}; saving will ask before overwriting it`);
  return openPicker(editor, {
    title: 'Reload?',
    text: [`${changed}. Reload it?`],
    choices: [
      { key: 'y', label: 'Reload', action: (now) => ask(now, { type: 'reload' }) },
      {
        key: 'n',
        label: 'Keep what is on the screen',
        action: (now) => changeDocument(now, { saved: undefined }),
      },
    ],
  });
}

/** Notices when another program changes the file on the screen, and says so once for each change. */
export class FileWatch {
  private path?: string;
  private stop?: () => void;
  private timer?: NodeJS.Timeout;
  private isWaiting = false;
  private told?: string;

  constructor(private readonly host: Host) {}

  follow(): void {
    const { document, dialog, field } = this.host.editor;
    const path = document.file?.path;
    if (this.isWaiting && !dialog && !field.focused) this.checkSoon();
    if (path === this.path) return;
    this.stop?.();
    this.path = path;
    this.stop = path === undefined ? undefined : watchFile(path, () => this.checkSoon());
    this.checkSoon();
  }

  private checkSoon(): void {
    this.isWaiting = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.check(), PAUSE);
  }

  private check(): void {
    const { document, dialog, field } = this.host.editor;
    if (document.file && lookedFor(document.file) !== document.file) this.host.change(tellIfGone);
    // A question must not take the place of what the user is typing.
    this.isWaiting = dialog !== undefined || field.focused;
    const text = document.file && !this.isWaiting ? changedText(document.file) : undefined;
    if (text === undefined || text === this.told) return;
    this.told = text;
    this.host.change(tell);
  }
}
