// Starts the sound process, and sends it orders together with the music that they need.
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { styleNamesIn } from '../../model/band/style/find-style';
import { HELD_CHORDS, type StyleOf } from '../../model/band/style/style';
import { EMPTY_PART, EMPTY_SHEET, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { sonorityOf } from '../../model/vocabulary/sonority';
import { asPlainData, type Vocabulary } from '../../model/vocabulary/vocabulary';
import type { PlayRequest } from '../requests';
import { sheetUpdate, type Order, type Reply } from './orders';

const CLOSING_MS = 1500;
/** More than any real tune has. A thousand choruses in one message would keep the first note waiting for 5 s. */
export const MOST_NOTES_AT_ONCE = 50_000;

/** Looks up the names that have not been sent yet, and counts them as sent. */
function unsent<T>(names: readonly string[], sent: Set<string>, find: (name: string) => T): Map<string, T> {
  const fresh = [...new Set(names)].filter((name) => !sent.has(name));
  for (const name of fresh) sent.add(name);
  return new Map(fresh.map((name) => [name, find(name)]));
}

/**
 * The clock and the native libraries have a process of their own. Drawing never delays a note there, what the
 * libraries print never reaches the terminal, and it can still end the notes when the editor is killed.
 */
export class SoundProcess {
  private readonly child = fork(fileURLToPath(new URL('sound-worker.js', import.meta.url)), {
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
    // Listing ports calls the garbage collector, which must not delay a note by waiting for another thread.
    execArgv: ['--expose-gc', '--no-parallel-scavenge'],
    // The terminal's control-c must not reach it.
    detached: true,
  });
  private readonly ended: Promise<void>;
  private sentSheet = EMPTY_SHEET;
  private latestSheet = EMPTY_SHEET;
  private readonly sentSymbols = new Set<string>();
  private readonly sentStyles = new Set<string>();
  private isVocabularySent = false;
  private mayHaveSounded = false;
  private queued = 0;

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
    // A note that is entered cannot wait for that, nor need a sheet that was sent ahead. Neither may overtake an order.
    const isUrgent = order.type === 'audition' || (order.type === 'play' && played?.sheet === this.sentSheet);
    if (isUrgent && this.queued === 0) return this.sendNow(order, played);
    this.queued++;
    setImmediate(() => {
      this.queued--;
      this.sendNow(order, played);
    });
  }

  /** An improviser that is at work gets the changed vocabulary at once. */
  useVocabulary(vocabulary: Vocabulary): void {
    this.vocabulary = vocabulary;
    this.sentSymbols.clear();
    if (this.isVocabularySent) setImmediate(() => this.sendVocabulary());
  }

  async close(): Promise<void> {
    this.send({ type: 'close' });
    // Quitting need not wait for a synthesizer that is still loading.
    const timer = setTimeout(() => this.child.kill('SIGKILL'), this.mayHaveSounded ? CLOSING_MS : 0);
    await this.ended;
    clearTimeout(timer);
  }

  private sendNow(order: Order, played?: PlayRequest): void {
    if (order.type === 'audition') this.sendChordsAndStyles(order.request.sheet);
    if (played) {
      // Only the improviser needs the whole vocabulary, which can take 60 ms to arrive.
      if (played.practice.tradeFours && !this.isVocabularySent) this.sendVocabulary();
      this.sendChordsAndStyles(played.sheet);
      this.latestSheet = played.sheet;
      this.sendSheet(played.stretches[0]?.part);
    }
    this.post(order);
  }

  private sendVocabulary(): void {
    this.post({ type: 'vocabulary', vocabulary: asPlainData(this.vocabulary) });
    this.isVocabularySent = true;
  }

  private sendChordsAndStyles(sheet: Leadsheet): void {
    const symbols = sheet.chords.map(({ symbol }) => symbol);
    const bySymbol = unsent(symbols, this.sentSymbols, (symbol) => sonorityOf(this.vocabulary, symbol));
    const byName = unsent([HELD_CHORDS, ...styleNamesIn(sheet)], this.sentStyles, this.styleOf);
    if (bySymbol.size > 0) this.post({ type: 'sonorities', bySymbol });
    if (byName.size > 0) this.post({ type: 'styles', byName });
  }

  /** Sends what has changed. Parts that one message cannot hold follow it, but never the one that is played first. */
  private sendSheet(firstPart?: number): void {
    const { latestSheet: sheet, sentSheet: before } = this;
    if (sheet === before) return;
    let notes = 0;
    const parts = sheet.parts.map((part, index) => {
      if (notes > MOST_NOTES_AT_ONCE && index !== firstPart) return before.parts[index] ?? EMPTY_PART;
      if (part !== before.parts[index]) notes += part.notes.length;
      return part;
    });
    const sendRest = notes > MOST_NOTES_AT_ONCE ? () => this.sendSheet() : undefined;
    this.sentSheet = sendRest ? { ...sheet, parts } : sheet;
    this.post({ type: 'sheet', update: sheetUpdate(before, this.sentSheet) }, sendRest);
  }

  private post(order: Order, onSent?: () => void): void {
    // A failure to send means that the process has ended, which is reported once.
    if (this.child.connected) this.child.send(order, () => onSent?.());
  }
}
