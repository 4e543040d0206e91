import { plainText } from '../../model/plain-text';
import { Refusal } from '../../model/refusal';
import { typedText } from '../terminal/input';

/** One line of text being edited. */
export interface TextLine {
  readonly text: string;
  readonly caret: number;
  /** All of the text is selected, so typing replaces it. */
  readonly selected: boolean;
}

const LONGEST_LINE = 100_000;

export function textLine(text = '', selected = false): TextLine {
  return { text, caret: text.length, selected: selected && text !== '' };
}

function replace({ text }: TextLine, from: number, to: number, fresh = ''): TextLine {
  return { text: text.slice(0, from) + fresh + text.slice(to), caret: from + fresh.length, selected: false };
}

export function insertText(line: TextLine, text: string): TextLine {
  if (line.text.length + text.length > LONGEST_LINE) {
    throw new Refusal('that is too much text for one line; save it as a file and open that');
  }
  const fresh = plainText(text.replaceAll('\r\n', '\n'));
  return line.selected ? textLine(fresh) : replace(line, line.caret, line.caret, fresh);
}

/** The usual keys of a shell's line editor. Nothing, for a key that is not one of them. */
export function editLine(line: TextLine, key: string): TextLine | undefined {
  const typed = typedText(key);
  if (typed !== undefined) return insertText(line, typed);
  const { text, caret, selected } = line;
  const [before, after] = [text.slice(0, caret), text.slice(caret)];
  const left = (): number => caret - ([...before.slice(-2)].at(-1)?.length ?? 0);
  const right = (): number => caret + ([...after.slice(0, 2)][0]?.length ?? 0);
  const wordLeft = (): number => before.trimEnd().lastIndexOf(' ') + 1;
  const move = (to: number): TextLine => ({ text, caret: to, selected: false });
  const erase = (from: number, to: number): TextLine => (selected ? textLine() : replace(line, from, to));
  switch (key) {
    case 'left':
    case 'control-b':
      return move(left());
    case 'right':
    case 'control-f':
      return move(right());
    case 'control-left':
    case 'alt-left':
    case 'alt-b':
      return move(wordLeft());
    case 'control-right':
    case 'alt-right':
    case 'alt-f':
      return move(caret + (/^\s*\S*/.exec(after)?.[0].length ?? 0));
    case 'home':
    case 'control-a':
      return move(0);
    case 'end':
    case 'control-e':
      return move(text.length);
    case 'backspace':
    case 'control-h':
      return erase(left(), caret);
    case 'delete':
    case 'control-d':
      return erase(caret, right());
    case 'control-w':
      return erase(wordLeft(), caret);
    case 'control-u':
      return erase(0, caret);
    case 'control-k':
      return erase(caret, text.length);
    default:
      return undefined;
  }
}
