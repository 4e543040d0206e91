import {
  EMPTY_PART,
  EMPTY_SHEET,
  MOST_BARS,
  MOST_PARTS,
  TOO_MANY_BARS,
  TOO_MANY_PARTS,
  type Leadsheet,
  type Part,
  type Player,
  type Section,
} from '../leadsheet/leadsheet';
import { barSlots } from '../theory/meter';
import { spell, transposeSymbol } from '../theory/spelling';
import { ChordStream, isChordWord } from './chord-stream';
import { Problems, Unreadable, type Diagnostic } from './diagnostic';
import { readNumbers, SEMITONES, type Source } from './directive-values';
import { expressions, headOf, isList, normalise, sourceOf, type List, type Word } from './expression';
import { isMelodyWord, MelodyStream, type NoteOrRest } from './melody-stream';
import { isChordPart, readPart, readSection } from './read-lists';
import { readSetting } from './read-settings';
import { strayWordMessage } from './stray-word';

export interface Reading {
  /** Missing after a fatal diagnostic. */
  readonly sheet?: Leadsheet;
  readonly diagnostics: readonly Diagnostic[];
}

interface Chorus {
  readonly heading: Part;
  readonly melody: MelodyStream;
  /** Where its last word stands, for a message about its length. */
  offset: number;
}

class SheetReader {
  private sheet = EMPTY_SHEET;
  private readonly chords: ChordStream;
  private readonly choruses: Chorus[] = [];
  private readonly sections: Section[] = [];
  private readonly extras: string[] = [];
  private readonly known = new Map<string, NoteOrRest>();
  private semitones = 0;
  /** Beyond this offset the length of a bar is certain. */
  private readonly lastMeter: number;

  constructor(private readonly source: Source) {
    this.chords = new ChordStream(source.problems);
    this.lastMeter = source.text.lastIndexOf('meter');
  }

  read(): Leadsheet {
    for (const expression of expressions(this.source.text)) {
      if (isList(expression)) this.readDirective(expression);
      else this.readWord(expression);
    }
    return this.finish();
  }

  private readWord(word: Word): void {
    const { semitones, sheet } = this;
    if (isMelodyWord(word)) {
      const chorus = this.choruses[this.choruses.length - 1] ?? this.startChorus(EMPTY_PART, word.start);
      chorus.melody.add(word, semitones ? ({ midi }) => spell(midi + semitones, sheet.key) : undefined);
      chorus.offset = word.start;
      if (word.start > this.lastMeter && chorus.melody.slots > MOST_BARS * barSlots(sheet.meter))
        throw new Unreadable(word.start, TOO_MANY_BARS);
    } else if (isChordWord(word)) {
      this.chords.add(semitones ? { ...word, text: transposeSymbol(word.text, semitones, sheet.key) } : word);
    } else {
      this.source.problems.report('error', word.start, strayWordMessage(word.text));
    }
  }

  private readDirective(list: List): void {
    const name = headOf(list);
    if (name === 'part') {
      const heading = readPart(this.source, list);
      if (isChordPart(list)) {
        const { title, composer, instrument, volume, extras } = heading;
        this.sheet = { ...this.sheet, comping: { title, composer, instrument, volume, extras } };
      } else this.startChorus(heading, list.start);
    } else if (name === 'section' || name === 'phrase') {
      this.sections.push(readSection(this.source, list, this.chords.bar));
    } else if (name === 'transpose') {
      this.semitones = readNumbers(this.source, list, SEMITONES)[0] ?? 0;
    } else {
      const setting = readSetting(this.source, list, this.sheet);
      if (setting) this.sheet = { ...this.sheet, ...setting };
      else this.extras.push(sourceOf(this.source.text, list));
    }
  }

  private startChorus(heading: Part, offset: number): Chorus {
    if (this.choruses.length === MOST_PARTS) {
      throw new Unreadable(offset, TOO_MANY_PARTS);
    }
    const chorus = { heading, melody: new MelodyStream(this.source.problems, this.known), offset };
    this.choruses.push(chorus);
    return chorus;
  }

  private finish(): Leadsheet {
    const { sheet, choruses, sections, extras } = this;
    const bar = barSlots(sheet.meter);
    const tooLong = choruses.find(({ melody }) => melody.slots > MOST_BARS * bar);
    if (tooLong) throw new Unreadable(tooLong.offset, TOO_MANY_BARS);
    const bars = Math.max(this.chords.bars, ...choruses.map(({ melody }) => Math.ceil(melody.slots / bar)));
    // Saving repeats the sheet's key in each part, so only a key that differs is an extra.
    const inSheetKey = <T extends Player>(player: T): T => ({
      ...player,
      extras: player.extras.filter((extra) => extra !== `(key ${sheet.key})`),
    });
    const parts = choruses.map(({ heading, melody }) => inSheetKey({ ...heading, notes: melody.notes }));
    return {
      ...sheet,
      bars: bars || EMPTY_SHEET.bars,
      chords: this.chords.chords(bar),
      comping: inSheetKey(sheet.comping),
      parts: parts.length > 0 ? parts : [EMPTY_PART],
      sections,
      extras,
    };
  }
}

/** Reads the text of a leadsheet. It never throws: the answer is a sheet, diagnostics, or both. */
export function readLeadsheet(input: string): Reading {
  const text = normalise(input);
  const problems = new Problems(text);
  problems.noteGarbledText();
  const sheet = problems.attempt(() => new SheetReader({ text, problems }).read());
  return { sheet, diagnostics: problems.diagnostics };
}
