import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { styleNamesIn } from '../../model/band/style/find-style';
import { HELD_CHORDS, type StyleOf } from '../../model/band/style/style';
import { EMPTY_PART, EMPTY_SHEET, partOf, type Leadsheet, type Part } from '../../model/leadsheet/leadsheet';
import { sonorityOf } from '../../model/vocabulary/sonority';
import { asPlainData, type Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Order, PlayRequest, Reply } from '../requests';
import { partOrder, sheetOrder } from './sheet-copy';

const TIMEOUT_MS = 1500;
const [NOTES_AT_ONCE, PARTS_AT_ONCE, BETWEEN_PARTS_MS] = [2000, 20, 10];

/**
 * The clock and the native libraries have a process of their own. Drawing never delays a note there, their
 * complaints have no terminal to reach, and it can still end the notes when the editor is killed.
 */
export class SoundProcess {
  private readonly child = fork(fileURLToPath(new URL('sound-worker.js', import.meta.url)), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    // A collection is short, and waits for no other thread.
    execArgv: ['--expose-gc', '--max-semi-space-size=1', '--no-parallel-scavenge'],
    // Out of reach of the terminal's control-c.
    detached: true,
  });
  private readonly ended: Promise<void>;
  private sentSheet = EMPTY_SHEET;
  private readonly sentParts: Part[] = [];
  private readonly sentSymbols = new Set<string>();
  private readonly sentStyles = new Set<string>();
  private sentVocabulary = false;
  private mayHaveSounded = false;
  private unsent = 0;
  private nextParts?: NodeJS.Timeout;

  constructor(
    private vocabulary: Vocabulary,
    private readonly styleOf: StyleOf,
    onReply: (reply: Reply) => void,
    onEnd: () => void,
  ) {
    this.child.on('message', onReply);
    this.ended = new Promise<void>((resolve) => {
      this.child.on('close', () => resolve()).on('error', () => resolve());
    }).then(onEnd);
  }

  /** Orders go after the key that gave them has been painted, and bring what they play with them. */
  send(order: Order, played?: PlayRequest): void {
    const listens = order.type === 'input' && order.name !== undefined;
    if (listens || order.type === 'play' || order.type === 'audition') this.mayHaveSounded = true;
    // A note that is entered cannot wait for that, unless it would overtake another order.
    if (order.type === 'audition' && this.unsent === 0) return this.sendNow(order);
    this.unsent++;
    setImmediate(() => {
      this.unsent--;
      if (played) this.share(played);
      this.sendNow(order);
    });
  }

  private sendNow(order: Order): void {
    if (order.type === 'audition') {
      this.shareSonorities(order.request.sheet.chords.map(({ symbol }) => symbol));
      this.shareStyles(order.request.sheet);
    }
    this.post(order);
  }

  /** Takes a changed vocabulary. An improviser that is at work gets it at once. */
  useVocabulary(vocabulary: Vocabulary): void {
    this.vocabulary = vocabulary;
    setImmediate(() => {
      for (const symbol of this.sentSymbols) this.shareSonority(symbol);
      if (this.sentVocabulary) this.shareVocabulary();
    });
  }

  private shareSonority(symbol: string): void {
    this.post({ type: 'sonority', symbol, sonority: sonorityOf(this.vocabulary, symbol) });
    this.sentSymbols.add(symbol);
  }

  private shareVocabulary(): void {
    this.post({ type: 'vocabulary', vocabulary: asPlainData(this.vocabulary) });
    this.sentVocabulary = true;
  }

  private post(order: Order): void {
    // A failure to send means that the process has ended, which is reported once.
    if (this.child.connected) this.child.send(order, () => undefined);
  }

  /** Only the improviser needs the whole vocabulary, which takes a while to read. */
  private shareSonorities(symbols: readonly string[]): void {
    for (const symbol of symbols) if (!this.sentSymbols.has(symbol)) this.shareSonority(symbol);
  }

  private shareStyles(sheet: Leadsheet): void {
    const names = [HELD_CHORDS, ...styleNamesIn(sheet)].filter((name) => !this.sentStyles.has(name));
    if (names.length === 0) return;
    for (const name of names) this.sentStyles.add(name);
    this.post({ type: 'styles', byName: new Map(names.map((name) => [name, this.styleOf(name)])) });
  }

  /** Brings the process's copy of what a request plays up to date. */
  private share(request: PlayRequest): void {
    const { sheet, practice } = request;
    if (practice.tradeFours && !this.sentVocabulary) this.shareVocabulary();
    const order = sheetOrder(this.sentSheet, sheet);
    this.shareSonorities(order.chords.items.symbols);
    this.shareStyles({ ...sheet, sections: order.sections.items });
    this.post(order);
    this.sentSheet = sheet;
    this.sentParts.splice(sheet.parts.length);
    this.shareParts(request);
  }

  /** A few at a time, since a hundred choruses at once would hold up a keystroke, and any order behind them. */
  private shareParts(request: PlayRequest): void {
    clearTimeout(this.nextParts);
    let notes = 0;
    for (const { part: index } of request.stretches) {
      const [sent, part] = [this.sentParts[index], partOf(request.sheet, index)];
      if (part === sent) continue;
      if (notes >= NOTES_AT_ONCE) {
        this.nextParts = setTimeout(() => this.shareParts(request), BETWEEN_PARTS_MS);
        return;
      }
      this.post(partOrder(index, sent ?? EMPTY_PART, part));
      this.sentParts[index] = part;
      notes += Math.max(part.notes.length, NOTES_AT_ONCE / PARTS_AT_ONCE);
    }
  }

  async close(): Promise<void> {
    clearTimeout(this.nextParts);
    this.send({ type: 'close' });
    // Quitting need not wait for a synthesizer that is still loading.
    const timer = setTimeout(() => this.child.kill('SIGKILL'), this.mayHaveSounded ? TIMEOUT_MS : 0);
    await this.ended;
    clearTimeout(timer);
  }
}
