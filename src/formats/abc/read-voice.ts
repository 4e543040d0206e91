import { meterSlots } from '../../model/leadsheet/form';
import { MOST_BARS, TOO_MANY_BARS } from '../../model/leadsheet/leadsheet';
import { endingPasses } from '../../model/notation/signs';
import { Refusal } from '../../model/refusal';
import { sum } from '../../model/sum';
import { shiftSymbol } from '../../model/theory/chord-symbol';
import { WHOLE } from '../../model/theory/duration';
import { plainKey, transposeKey } from '../../model/theory/key';
import { COMMON_TIME, isMeter, type Meter } from '../../model/theory/meter';
import { pitchAtStep, shiftPitch, type Pitch } from '../../model/theory/pitch';
import { modulo } from '../../model/theory/tone';
import { type PageBar } from '../reading/page-bar';
import { addAlternate, addChords, barAfter, beatsIn, MOST_SEMITONES, setTempo } from '../reading/source-bar';
import { readWords } from '../reading/words';
import { abcChord } from './abc-chord';
import type {
  AbcBarLine,
  AbcClef,
  AbcItem,
  AbcKey,
  AbcMeter,
  AbcNote,
  AbcPitch,
  AbcSigns,
  AbcTempo,
  AbcVoice,
} from './abc-items';

export interface AbcBar extends PageBar {
  /** The label of the part that starts here, from a P: field. */
  label?: string;
}

const ACCIDENTALS: Readonly<Record<string, number>> = { dblflat: -2, flat: -1, sharp: 1, dblsharp: 2 };
const SIGN_METERS: Readonly<Record<string, Meter>> = {
  common_time: COMMON_TIME,
  cut_time: { beats: 2, unit: 2 },
};
const LETTERS = 'cdefgab';

function meterOf({ type = '', value = [] }: AbcMeter): Meter | undefined {
  const [{ num = '', den = '4' } = {}] = value;
  const meter = SIGN_METERS[type] ?? { beats: beatsIn(num.replace(/[()]/g, '')), unit: Number(den) };
  return isMeter(meter) ? meter : undefined;
}

/** Gathers a voice's notes into bars. */
class VoiceReader {
  readonly bars: AbcBar[] = [];
  readonly leftOut = new Set<string>();
  private bar: AbcBar = barAfter({ meter: COMMON_TIME, key: 0 });
  /** What was written in the middle of a bar, and starts with the next. */
  private next: Partial<AbcBar> = {};
  /** By letter: what the signature gives, and what has been written since the bar line. */
  private signature = new Map<number, number>();
  private readonly accidentals = new Map<number, number>();
  private semitones = 0;
  private tuplet = 1;
  private chord?: string;
  /** Those over a bar line or a spacer belong to the next note. */
  private symbols: string[] = [];
  private tied?: { readonly step: number; readonly pitch: Pitch };

  read(item: AbcItem): void {
    switch (item.el_type) {
      case 'note':
        return this.readNote(item);
      case 'bar':
        return this.readBarLine(item);
      case 'key':
        return this.readKey(item);
      case 'meter':
        (this.bar.slots === 0 ? this.bar : this.next).meter = meterOf(item) ?? this.bar.meter;
        return;
      case 'clef':
        return this.readClef(item);
      case 'tempo':
        return this.readTempo(item);
      case 'part':
        if (this.bar.slots > 0 && /^[A-Z]$/.test(item.title)) this.endBar();
        if (this.bar.slots === 0) this.bar.label = item.title;
    }
  }

  endBar(): void {
    if (this.bar.slots === 0) return;
    if (this.bars.push(this.bar) > MOST_BARS) throw new Refusal(TOO_MANY_BARS);
    this.bar = { ...barAfter(this.bar), ...this.next };
    this.next = {};
  }

  private readKey({ accidentals = [] }: AbcKey): void {
    this.signature = new Map(
      accidentals.map(({ note, acc }) => [LETTERS.indexOf(note.toLowerCase()), ACCIDENTALS[acc] ?? 0]),
    );
  }

  private readClef({ type = '', transpose }: AbcClef): void {
    const octave = type.endsWith('-8') ? -12 : type.endsWith('+8') ? 12 : 0;
    this.semitones =
      octave + (transpose && Math.abs(transpose) <= MOST_SEMITONES ? Math.round(transpose) : 0);
  }

  private readTempo({ duration = [1 / 4], bpm = 0, preString, postString }: AbcTempo): void {
    setTempo(this.bar, bpm * 4 * sum(duration));
    readWords(this.bar, preString ?? postString ?? '', true);
  }

  private readSigns({ chord = [], decoration = [] }: AbcSigns, bar: AbcBar, isAtStart: boolean): void {
    for (const { name = '', position } of chord)
      for (const text of name.split('\n')) {
        const [, alternate] = /^\s*\((.*)\)\s*$/.exec(text) ?? [];
        const symbol = position === 'default' ? abcChord(alternate ?? text, this.chord) : undefined;
        if (!symbol) readWords(bar, text, isAtStart);
        else if (alternate) addAlternate(this.bar, this.bar.slots, symbol);
        else this.symbols.push((this.chord = symbol));
      }
    for (const name of decoration) readWords(bar, name, isAtStart);
  }

  private readBarLine(line: AbcBarLine): void {
    const { type, startEnding, decoration = [] } = line;
    this.endBar();
    this.accidentals.clear();
    const [before = this.bar, after] = [this.bars.at(-1), this.bar];
    this.readSigns(
      { ...line, decoration: decoration.filter((name) => name !== 'segno') },
      before,
      before === after,
    );
    if (decoration.includes('segno')) after.segno = true;
    if (/right_repeat|dbl_repeat/.test(type) && before !== after) before.closes = 1;
    if (/left_repeat|dbl_repeat/.test(type)) after.opens = 1;
    if (/thin_|thick/.test(type)) after.mark ??= '';
    if (startEnding) after.ending = endingPasses(startEnding);
  }

  /** An accidental holds for its letter to the end of the bar, and through a tie beyond that. */
  private pitchOf({ pitch: step, accidental }: AbcPitch): Pitch {
    const letter = modulo(step, 7);
    if (accidental) this.accidentals.set(letter, ACCIDENTALS[accidental] ?? 0);
    else if (this.tied?.step === step) return this.tied.pitch;
    return pitchAtStep(step, this.accidentals.get(letter) ?? this.signature.get(letter) ?? 0);
  }

  private readNote(note: AbcNote): void {
    const { bar } = this;
    const { rest, pitches = [] } = note;
    this.readSigns(note, bar, bar.slots === 0);
    if (note.gracenotes) this.leftOut.add('grace notes');
    if (note.lyric) this.leftOut.add('lyrics');
    if (pitches.length > 1) this.leftOut.add('the lower notes of chords');
    this.tuplet = note.tripletMultiplier ?? this.tuplet;
    const slots = rest?.type.endsWith('multimeasure')
      ? (rest.text ?? 1) * meterSlots(bar.meter)
      : note.duration * WHOLE * this.tuplet;
    if (note.endTriplet) this.tuplet = 1;
    if (rest?.type === 'spacer' || !(slots > 0 && Number.isFinite(slots))) return;
    const interval = transposeKey(0, this.semitones);
    const symbols = this.symbols
      .splice(0)
      .map((symbol) => (interval ? shiftSymbol(symbol, interval) : symbol));
    addChords(bar, symbols, bar.slots, slots);
    const [top] = pitches
      .map((each) => ({ step: each.pitch, pitch: this.pitchOf(each), isTied: each.startTie !== undefined }))
      .sort((a, b) => b.pitch.midi - a.pitch.midi);
    this.tied = top?.isTied ? top : undefined;
    if (top)
      bar.notes.push({
        slot: bar.slots,
        slots,
        pitch: shiftPitch(top.pitch, interval, this.semitones),
        isTied: top.isTied,
      });
    if (bar.slots === 0) bar.key = plainKey([...this.signature.values()].reduce((a, b) => a + b, interval));
    bar.slots += slots;
  }
}

export function readVoice({ items }: AbcVoice): { bars: AbcBar[]; leftOut: Set<string> } {
  const reader = new VoiceReader();
  for (const item of items) reader.read(item);
  reader.endBar();
  return reader;
}
