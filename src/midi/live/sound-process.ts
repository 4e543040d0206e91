import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { styleNamesIn } from '../../model/band/style/find-style';
import { HELD_CHORDS, type StyleOf } from '../../model/band/style/style';
import { partOf, type Leadsheet, type Part } from '../../model/leadsheet/leadsheet';
import { sonorityOf } from '../../model/vocabulary/sonority';
import { asPlainData, type Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Order, PlayRequest, Reply } from '../requests';
import { packChords, packNotes } from './packing';

const TIMEOUT_MS = 1500;

/**
 * The clock and the native libraries have a process of their own. Drawing never delays a note there, their
 * complaints have no terminal to reach, and it can still end the notes when the editor is killed.
 */
export class SoundProcess {
  private readonly child = fork(fileURLToPath(new URL('sound-worker.js', import.meta.url)), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    execArgv: ['--expose-gc', '--max-semi-space-size=1'],
    // Out of reach of the terminal's control-c.
    detached: true,
  });
  private readonly ended: Promise<void>;
  private sentSheet: Partial<Leadsheet> = {};
  private readonly sentParts: Part[] = [];
  private readonly sentSymbols = new Set<string>();
  private readonly sentStyles = new Set<string>();
  private sentVocabulary = false;
  private mayHaveSounded = false;
  private nextPart?: NodeJS.Immediate;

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
    setImmediate(() => {
      if (played) this.share(played);
      if (order.type === 'audition') {
        this.shareSonorities(order.request.sheet.chords.map(({ symbol }) => symbol));
        this.shareStyles(order.request.sheet);
      }
      this.post(order);
    });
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
    const chords = sheet.chords === this.sentSheet.chords ? undefined : packChords(sheet.chords);
    this.shareSonorities(chords?.symbols ?? []);
    this.shareStyles(sheet);
    const changed = Object.entries(sheet).filter(
      ([name, value]) =>
        !['parts', 'chords', 'asides'].includes(name) && value !== this.sentSheet[name as keyof Leadsheet],
    );
    if (chords || changed.length > 0)
      this.post({ type: 'sheet', changes: Object.fromEntries(changed), chords });
    this.sentSheet = sheet;
    this.shareNextPart(request);
  }

  /** One part at a time, since a hundred choruses at once would hold up a keystroke. */
  private shareNextPart(request: PlayRequest): void {
    clearImmediate(this.nextPart);
    const { sheet, stretches } = request;
    const index = stretches.find(({ part }) => partOf(sheet, part) !== this.sentParts[part])?.part;
    if (index === undefined) return;
    const part = (this.sentParts[index] = partOf(sheet, index));
    this.post({ type: 'part', index, part: { ...part, notes: [] }, notes: packNotes(part.notes) });
    this.nextPart = setImmediate(() => this.shareNextPart(request));
  }

  async close(): Promise<void> {
    clearImmediate(this.nextPart);
    this.send({ type: 'close' });
    // Quitting need not wait for a synthesizer that is still loading.
    const timer = setTimeout(() => this.child.kill('SIGKILL'), this.mayHaveSounded ? TIMEOUT_MS : 0);
    await this.ended;
    clearTimeout(timer);
  }
}
