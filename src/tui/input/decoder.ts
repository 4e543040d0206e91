import type { Input } from './input';
import { keyOfCode, mouseReport, sequenceInput } from './sequences';

const ESCAPE = '\x1b';
const PASTE_START = '\x1b[200~';
const PASTE_END = '\x1b[201~';

// Each of these is matched just after an escape character.
const OLD_MOUSE = /\[M([^]{3})/y;
const SEQUENCE = /\[(?!M)([0-?]{0,64})[ -/]?([@-~])|O([A-DFHMP-S])/y;
const BACKGROUND = /\]11;rgba?:(\w)\w*\/(\w)\w*\/(\w)[\w/]*\p{Cc}\\?/uy;
const UNFINISHED = /(?:\](?:1|11(?:;[\w:/]{0,32})?)?|\[[0-?]{0,64}[ -/]?|\[M[^]{0,2}|O)?$/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Turns what the terminal sends into keys, mouse reports and pastes, however it is split across reads. */
export class InputDecoder {
  private pending = '';

  /** The terminal's answer about its background comes among the keys. */
  constructor(private readonly onBackground: (isLight: boolean) => void) {}

  /** How long to wait for the rest of something unfinished before calling `flush`, in milliseconds. */
  get patience(): number | undefined {
    if (this.pending === '') return undefined;
    if (this.pending.startsWith(PASTE_START)) return 5000;
    // Escape alone is a key that must feel instant; a longer beginning is hardly ever typed.
    return this.pending === ESCAPE ? 25 : 500;
  }

  read(chunk: string): Input[] {
    const text = this.pending + chunk;
    const inputs: Input[] = [];
    let at = 0;
    while (at < text.length) {
      const step = this.next(text, at);
      if (!step) break;
      if (step.input) inputs.push(step.input);
      at += step.length;
    }
    this.pending = text.slice(at);
    return inputs;
  }

  /** Gives up waiting: what looked like the start of a sequence was Escape and perhaps one more key. */
  flush(): Input[] {
    const text = this.pending;
    this.pending = '';
    if (text.startsWith(PASTE_START)) return [{ type: 'paste', text: text.slice(PASTE_START.length) }];
    return text === '' || text.length > 2
      ? []
      : [{ type: 'key', key: 'escape' }, ...this.read(text.slice(1))];
  }

  /** Nothing, if the text ends before the input does. */
  private next(text: string, at: number): { readonly input?: Input; readonly length: number } | undefined {
    if (text.startsWith(PASTE_START, at)) {
      const end = text.indexOf(PASTE_END, at);
      if (end < 0) return undefined;
      return {
        input: { type: 'paste', text: text.slice(at + PASTE_START.length, end) },
        length: end + PASTE_END.length - at,
      };
    }
    if (text[at] === ESCAPE) {
      const [answer, ...rgb] = matchAt(BACKGROUND, text, at + 1) ?? [];
      if (answer?.endsWith(ESCAPE) && at + answer.length + 1 === text.length) return undefined;
      if (answer) {
        this.onBackground(rgb.reduce((sum, digit) => sum + parseInt(digit, 16), 0) > 24);
        return { length: answer.length + 1 };
      }
      const [, report] = matchAt(OLD_MOUSE, text, at + 1) ?? [];
      if (report) {
        const [code = 0, column = 0, row = 0] = Array.from(report, (each) => each.charCodeAt(0) - 32);
        return { input: mouseReport(code, column, row, (code & 3) === 3), length: 6 };
      }
      const [whole, parameters = '', final = '', letter] = matchAt(SEQUENCE, text, at + 1) ?? [];
      if (letter === 'M') return { input: { type: 'key', key: 'return' }, length: 3 };
      if (whole) return { input: sequenceInput(parameters, letter ?? final), length: whole.length + 1 };
      if (matchAt(UNFINISHED, text, at + 1)) return undefined;
    }
    const code = text.codePointAt(at) ?? 0;
    const key = keyOfCode(code);
    return { input: key === undefined ? undefined : { type: 'key', key }, length: code > 0xffff ? 2 : 1 };
  }
}
