import { EVEN } from '../../model/band/style/style';
import type { Stave } from '../../model/leadsheet/leadsheet';
import { shiftSymbol } from '../../model/theory/chord-symbol';
import { QUARTER } from '../../model/theory/duration';
import { plainKey, transposeKey, type Key } from '../../model/theory/key';
import { COMMON_TIME, isMeter, type Meter } from '../../model/theory/meter';
import { pitchAtStep, shiftPitch, type Pitch } from '../../model/theory/pitch';
import { letterStep, parseTone } from '../../model/theory/tone';
import type { PageBar } from '../reading/page-bar';
import {
  addAlternate,
  addChords,
  barAfter,
  beatsIn,
  MOST_SEMITONES,
  type SourceNote,
} from '../reading/source-bar';
import { readBarLine, readBookmark, readDirection, readSound } from './read-directions';
import { HarmonyReader } from './read-harmony';
import { childOf, childrenOf, numberOf, textOf, type XmlElement } from './xml-tree';

export interface ScorePart {
  readonly bars: readonly PageBar[];
  /** What a leadsheet has no place for: 'lyrics'. */
  readonly leftOut: ReadonlySet<string>;
  readonly stave: Stave;
  readonly isTransposed: boolean;
}

/** Sums such as 3+2 over 8, and 3/8 + 2/4, are one meter. */
function meterIn(time: XmlElement): Meter | undefined {
  const units = childrenOf(time, 'beat-type').map((type) => Number(type.text));
  const unit = units.reduce((a, b) => Math.max(a, b), 0);
  const beats = childrenOf(time, 'beats').reduce(
    (sum, { text }, index) => sum + (beatsIn(text) * unit) / (units[index] ?? unit),
    0,
  );
  return isMeter({ beats, unit }) ? { beats, unit } : undefined;
}

/** The lowest-numbered voice of the top staff. Some programs number them afresh in each measure. */
function firstVoice(measure: XmlElement): number {
  return childrenOf(measure, 'note')
    .filter((note) => (numberOf(note, 'staff') ?? 1) === 1 && !childOf(note, 'chord'))
    .reduce((least, note) => Math.min(least, numberOf(note, 'voice') ?? 1), Infinity);
}

function startsTie(note: XmlElement): boolean {
  return note.children.some((child) =>
    child.name === 'notations'
      ? startsTie(child)
      : (child.name === 'tie' || child.name === 'tied') && child.attributes.type === 'start',
  );
}

/** Reads a part's measures in order, at concert pitch. */
class PartReader implements ScorePart {
  readonly bars: PageBar[] = [];
  readonly leftOut = new Set<string>();
  stave: Stave = 'treble';
  isTransposed = false;
  private bar: PageBar = barAfter({ meter: COMMON_TIME, key: 0 });
  /** What is already known of the next bar. */
  private next: Partial<PageBar> = {};
  private divisions = 1;
  private writtenKey = 0;
  private transposition = { interval: 0, semitones: 0 };
  private slot = 0;
  private voice = 1;
  private swing = EVEN;
  /** The last note that was not part of a chord. */
  private stem = { slot: 0, isMelody: false };
  /** Chord symbols that wait for the note that they stand over. */
  private symbols: string[] = [];

  constructor(
    private readonly isOurs: boolean,
    private readonly harmonies: HarmonyReader,
  ) {}

  read(measure: XmlElement): void {
    this.bar = { ...barAfter(this.bar), key: this.key, ...this.next };
    [this.next, this.slot, this.voice] = [{}, 0, firstVoice(measure)];
    for (const element of measure.children) this.readElement(element);
    this.placeChords(0);
    if (this.isOurs) this.finishOurs(this.bar);
    this.bars.push(this.bar);
  }

  /** Our own files spread the melody over a grand staff, and state the swing apart from the style. */
  private finishOurs(bar: PageBar): void {
    bar.notes.sort((a, b) => a.slot - b.slot);
    this.swing = bar.swing ?? this.swing;
    bar.swing = bar.meter.unit > 4 ? undefined : this.swing;
  }

  private get key(): Key {
    return plainKey(this.writtenKey + this.transposition.interval);
  }

  private slotsIn(element: XmlElement, name = 'duration'): number {
    return ((numberOf(element, name) ?? 0) * QUARTER) / this.divisions;
  }

  private moveBy(slots: number): void {
    this.slot = Math.max(0, this.slot + slots);
    this.bar.slots = Math.max(this.bar.slots, this.slot);
  }

  private readElement(element: XmlElement): void {
    const { bar, isOurs } = this;
    switch (element.name) {
      case 'note':
        return this.readNote(element);
      case 'backup':
        this.placeChords(0);
        return this.moveBy(-this.slotsIn(element));
      case 'forward':
        this.placeChords(this.slotsIn(element));
        return this.moveBy(this.slotsIn(element));
      case 'attributes':
        return this.readAttributes(element);
      case 'harmony':
        return this.readChord(element);
      case 'direction':
        return readDirection(bar, element, this.slot === 0, isOurs);
      case 'sound':
        return readSound(bar, element, this.slot === 0);
      case 'barline':
        return readBarLine(element, bar, { before: this.bars.at(-1), after: this.next });
      case 'bookmark':
        if (isOurs) readBookmark(bar, element);
    }
  }

  private readAttributes(attributes: XmlElement): void {
    const [divisions = 0, time] = [numberOf(attributes, 'divisions'), childOf(attributes, 'time')];
    const key = childrenOf(attributes, 'key').find(({ attributes: { number = '1' } }) => number === '1');
    const transpose = childOf(attributes, 'transpose');
    if (divisions > 0) this.divisions = divisions;
    if (key) this.writtenKey = Math.round(numberOf(key, 'fifths') ?? 0) % 24;
    if (transpose) this.readTransposition(transpose);
    if (this.bars.length === 0 && textOf(attributes, 'clef', 'sign') === 'F') this.stave = 'bass';
    const meter = time && meterIn(time);
    if (this.slot === 0) this.bar.key = this.key;
    if (meter) (this.slot === 0 ? this.bar : this.next).meter = meter;
  }

  private readTransposition(transpose: XmlElement): void {
    const chromatic = Math.round(numberOf(transpose, 'chromatic') ?? 0);
    const semitones = chromatic + 12 * Math.round(numberOf(transpose, 'octave-change') ?? 0);
    if (Math.abs(semitones) > MOST_SEMITONES || Math.abs(chromatic) > MOST_SEMITONES) return;
    const stated = 7 * chromatic - 12 * Math.round(numberOf(transpose, 'diatonic') ?? NaN);
    this.transposition = { interval: Math.abs(stated) <= 7 ? stated : transposeKey(0, chromatic), semitones };
    this.isTransposed ||= semitones !== 0;
  }

  private readChord(harmony: XmlElement): void {
    const written = this.harmonies.read(harmony);
    if (written === undefined) return void this.leftOut.add('chords without a root');
    const { interval } = this.transposition;
    const symbol = interval === 0 ? written : shiftSymbol(written, interval);
    const offset = this.slotsIn(harmony, 'offset');
    if (harmony.attributes.type === 'alternate') addAlternate(this.bar, this.slot + offset, symbol);
    else if (offset === 0) this.symbols.push(symbol);
    else this.bar.chords.push({ slot: this.slot + offset, symbol });
  }

  private placeChords(slots: number): void {
    if (this.symbols.length > 0) addChords(this.bar, this.symbols.splice(0), this.slot, slots);
  }

  private pitchOf(pitch: XmlElement): Pitch | undefined {
    const natural = parseTone(textOf(pitch, 'step'));
    const [octave = 4, alter = 0] = [numberOf(pitch, 'octave'), numberOf(pitch, 'alter')];
    if (natural === undefined || Math.abs(alter) > 14 || Math.abs(octave) > 10) return undefined;
    if (!Number.isInteger(alter)) this.leftOut.add('microtones');
    const written = pitchAtStep(letterStep(natural) + 7 * (Math.round(octave) - 4), Math.trunc(alter));
    return shiftPitch(written, this.transposition.interval, this.transposition.semitones);
  }

  private readNote(note: XmlElement): void {
    if (childOf(note, 'lyric')) this.leftOut.add('lyrics');
    if (childOf(note, 'grace')) return void this.leftOut.add('grace notes');
    const slots = Math.max(0, this.slotsIn(note));
    if (!childOf(note, 'chord')) {
      const isMelody =
        (numberOf(note, 'voice') ?? 1) === this.voice &&
        (childOf(note, 'voice') !== undefined || this.slot >= this.bar.slots);
      this.stem = { slot: this.slot, isMelody: isMelody || this.isOurs };
      this.placeChords(slots);
      this.moveBy(slots);
    }
    if (childOf(note, 'rest')) return;
    const written = childOf(note, 'pitch');
    const pitch = written && this.pitchOf(written);
    if (!this.stem.isMelody) this.leftOut.add('other voices');
    else if (!pitch) this.leftOut.add('notes without pitch');
    else if (childOf(note, 'cue')) this.leftOut.add('cue notes');
    else this.addNote({ slot: this.stem.slot, slots, pitch, isTied: startsTie(note) });
  }

  private addNote(note: SourceNote): void {
    const { notes } = this.bar;
    const last = notes.at(-1);
    if (last?.slot !== note.slot) return void notes.push(note);
    this.leftOut.add('the lower notes of chords');
    if (note.pitch.midi > last.pitch.midi) notes[notes.length - 1] = note;
  }
}

/** Each part is given as its measures. */
export function readParts(parts: readonly (readonly XmlElement[])[], isOurs: boolean): ScorePart[] {
  const harmonies = new HarmonyReader(isOurs);
  return parts.map((measures) => {
    const reader = new PartReader(isOurs, harmonies);
    for (const measure of measures) reader.read(measure);
    return reader;
  });
}
