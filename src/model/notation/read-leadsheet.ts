// Reads the text of a leadsheet into a sheet.
import { setChorus } from '../leadsheet/chorus';
import { barOf, barStart, barsTo, meterSlots, withFormChanges } from '../leadsheet/form';
import {
  EMPTY_PART,
  EMPTY_SHEET,
  MOST_BARS,
  MOST_PARTS,
  TOO_MANY_BARS,
  TOO_MANY_PARTS,
  type Leadsheet,
  type Note,
  type Part,
  type Player,
} from '../leadsheet/leadsheet';
import { withField } from '../leadsheet/marks';
import { endOf } from '../leadsheet/timeline';
import { lyricsFault, syllablesOf, withSyllables } from '../leadsheet/words';
import { transposeSymbols } from '../theory/transpose-chords';
import { normalise, Problems, Unreadable, type Diagnostic } from './diagnostic';
import { readNumbers, SEMITONES, TEMPO, type Source } from './directive-values';
import { ExactValues } from './exact';
import { headOf, isList, ListReader, sourceOf, type List, type SourceWord } from './expression';
import { unescapeComments } from './impro-visor';
import { MelodyStream } from './melody-stream';
import { isChordPart, readPart } from './read-directives';
import { readSetting } from './read-settings';
import { movedChords, movedNotes, type Transposition } from './read-transposed';
import { formBar, isSavedForm, SavedForm } from './saved-form';
import { isSavedMarks, withSavedMarks } from './saved-marks';
import { withSavedTakes } from './saved-takes';
import { withSavedOctaves, withSavedSpellings } from './saved-written';
import { alternateWords } from './shares';
import { readAside, unreadAside } from './stray-word';
import { TypedForm } from './typed-form';
import { typedWords, type TypedWords } from './typed-marks';
import { WordReader } from './word-reader';

export interface SheetReading {
  /** Missing after a fatal diagnostic. */
  readonly sheet?: Leadsheet;
  readonly diagnostics: readonly Diagnostic[];
}

interface Chorus {
  readonly heading: Part;
  readonly melody: MelodyStream;
  readonly lyrics: { readonly text: string; readonly list: List }[];
  readonly transpositions: Transposition[];
  /** Where its last word stands, for a message about its length. */
  offset: number;
}

/** Saved bars are in the first meter, so there may be more of them than the sheet has. */
const MOST_SAVED_BARS = 20 * MOST_BARS;
const MOST_DIRECTIVES = 50_000;
const TOO_MANY_DIRECTIVES = 'a leadsheet may have 50,000 directives and unread words at most';

class SheetReader {
  private sheet = EMPTY_SHEET;
  private readonly words: WordReader;
  private readonly choruses: Chorus[] = [];
  private readonly typed: TypedForm;
  private readonly extras: string[] = [];
  private readonly marks: List[] = [];
  private readonly transpositions: Transposition[] = [];
  private readonly saved: SavedForm;
  private readonly exact: ExactValues;
  private semitones = 0;
  private hasTempo = false;
  /** From (guessed-tempo 130.0), which counts only while (tempo ...) still says the same. */
  private guessedTempo?: number;
  private longestBar = 0;
  /** After this offset the text names no meter, so a melody can be checked against the limit of bars as it is read. */
  private readonly lastMeter: number;

  constructor(private readonly source: Source) {
    this.words = new WordReader(source, (word) => this.addNote(word));
    this.typed = new TypedForm(source, this.words);
    this.saved = new SavedForm(source);
    this.exact = new ExactValues(source);
    if (source.text.includes('(form')) this.words.chords.mostBars = MOST_SAVED_BARS;
    this.lastMeter = source.text.lastIndexOf('meter');
  }

  read(): Leadsheet {
    let directives = 0;
    const reader = new ListReader(this.source.text);
    for (let expression; (expression = reader.next());) {
      if (isList(expression)) this.readDirective(expression);
      else if (this.words.add(expression)) continue;
      else if (expression.text !== ')') this.words.chords.addAside(unreadAside(expression.text));
      if (++directives > MOST_DIRECTIVES) throw new Unreadable(expression.start, TOO_MANY_DIRECTIVES);
    }
    this.words.chords.end(this.source.text.length);
    return this.finish();
  }

  private addNote(word: SourceWord): boolean {
    const { semitones, sheet } = this;
    const chorus = this.chorusAt(word.start);
    const isNote = chorus.melody.add(word, semitones);
    chorus.offset = word.start;
    if (word.start > this.lastMeter) {
      this.longestBar ||= [sheet, ...this.saved.entries, ...this.typed.changes].reduce(
        (most, { meter }) => Math.max(most, meter ? meterSlots(meter) : 0),
        0,
      );
      if (chorus.melody.slots > this.longestBar * MOST_BARS) throw new Unreadable(word.start, TOO_MANY_BARS);
    }
    return isNote;
  }

  private readDirective(list: List): void {
    const [name, words] = [headOf(list), typedWords(this.source, list)];
    const { chords } = this.words;
    if (list.isCut && /^(part|section|phrase|style)$/.test(name ?? ''))
      throw new Unreadable(list.start, `(${name} ...) may have 100,000 words at most`);
    if (isSavedForm(list)) {
      if (list.isCut) throw new Unreadable(list.start, '(form ...) may have 200,000 words at most');
      this.saved.read(list);
    } else if (isSavedMarks(this.source.text, list)) {
      this.marks.push(list);
    } else if (words) {
      this.addWords(words, list);
    } else if (name === 'exact') {
      this.extras.push(...this.exact.read(list));
    } else if (name === 'part') {
      const heading = readPart(this.source, list);
      if (isChordPart(list)) {
        const { title, composer, instrument, volume, extras } = heading;
        this.sheet = { ...this.sheet, comping: { title, composer, instrument, volume, extras } };
      } else this.startChorus(heading, list.start);
    } else if (name === 'guessed-tempo') {
      [this.guessedTempo] = readNumbers(this.source, list, TEMPO);
    } else if (name === 'transpose') {
      const semitones = (this.semitones = readNumbers(this.source, list, SEMITONES)[0] ?? 0);
      const chorus = this.choruses.at(-1);
      this.transpositions.push({ slot: list.start, semitones });
      chorus?.transpositions.push({ slot: chorus.melody.slots, semitones });
    } else {
      // Before the first chord, a meter, key or tempo governs the whole tune, but a section still starts at bar 1.
      const isAtBar = chords.words > 0 || name === 'section' || name === 'phrase';
      if (isAtBar && this.typed.add(list)) return;
      const setting = readSetting(this.source, list, this.sheet);
      this.hasTempo ||= setting?.tempo !== undefined;
      if (setting) this.sheet = { ...this.sheet, ...setting };
      else this.keep(list);
    }
  }

  private keep(list: List): void {
    const { text, problems } = this.source;
    const { chords } = this.words;
    const place = { isAmongChords: chords.bars > 0, touchesChord: this.words.hasChordUpTo(list.start) };
    const [alternates, aside] = [alternateWords(list), readAside(text, list, place)];
    if (alternates) {
      const { key } = barOf(this.sheet, chords.bar);
      chords.addAlternates(
        this.semitones === 0 ? alternates : transposeSymbols(alternates, this.semitones, key),
        list.start,
      );
    } else if (aside) {
      problems.report('warning', list.start, aside.warning);
      chords.addAside(aside.text);
    } else this.extras.push(sourceOf(text, list));
  }

  private chorusAt(offset: number): Chorus {
    return this.choruses.at(-1) ?? this.startChorus(EMPTY_PART, offset);
  }

  /** Words that cannot go on the music are kept as a directive, so that saving does not lose them. */
  private keepUnplaced(list: List, cause: string): void {
    this.source.problems.report(
      'warning',
      list.start,
      `${cause}; this is not shown, but is kept when you save`,
    );
    this.extras.push(sourceOf(this.source.text, list));
  }

  private addWords(words: TypedWords, list: List): void {
    if (words.kind === 'fault') this.keepUnplaced(list, words.cause);
    else if (words.kind === 'break') this.words.chords.addBeforeNext({ breakBars: words.bars }, list.start);
    else if (words.kind === 'cue') this.words.chords.addBeforeNext({ cues: [words.text] }, list.start);
    else if (words.kind === 'remark') this.chorusAt(list.start).melody.addRemark(words.text);
    else this.chorusAt(list.start).lyrics.push({ text: words.text, list });
  }

  /** A part's lines of lyrics go under its notes from the first on. */
  private sung({ melody: { notes }, lyrics }: Chorus): readonly Note[] {
    const syllables = lyrics.flatMap(({ text }) => syllablesOf(text));
    const fault = lyricsFault(syllables, notes.length);
    if (fault) for (const { list } of lyrics) this.keepUnplaced(list, fault);
    return fault || syllables.length === 0 ? notes : withSyllables(notes, syllables);
  }

  private startChorus(heading: Part, offset: number): Chorus {
    if (this.choruses.length === MOST_PARTS) throw new Unreadable(offset, TOO_MANY_PARTS);
    const melody = new MelodyStream(this.source.problems);
    const chorus = {
      heading,
      melody,
      offset,
      lyrics: [],
      transpositions: [{ slot: 0, semitones: this.semitones }],
    };
    this.choruses.push(chorus);
    return chorus;
  }

  private finish(): Leadsheet {
    const { saved, exact, choruses, extras } = this;
    const { chords: stream } = this.words;
    const trailing = this.typed.takeTrailing();
    const given = { ...this.sheet, ...trailing };
    const isGuessed = this.hasTempo || trailing.tempo ? this.guessedTempo === given.tempo : true;
    const opening: Leadsheet = isGuessed ? { ...given, isTempoGuessed: true } : given;
    const written = stream.bars;
    const typed = this.typed.writeOut(opening, opening.style.name);
    // The bar lines among the chords follow the meters typed there, and not those in (form ...).
    const barring = withFormChanges(opening, typed.changes);
    const savedChanges = saved.changesFrom(opening.meter);
    const savedForm = withFormChanges(opening, savedChanges);
    const isRebarred = savedChanges.some(({ meter }) => meter);
    const own = (bar: number): number => (isRebarred ? formBar(savedForm, barring, bar) : bar);
    const sheet = withFormChanges(opening, [
      ...savedChanges,
      ...typed.changes.map((change) => ({ ...change, bar: own(change.bar) })),
    ]);
    const tooLong = choruses.find(
      ({ melody }) => melody.slots > barStart(barring, barsTo(barring, barStart(sheet, MOST_BARS))),
    );
    if (tooLong) throw new Unreadable(tooLong.offset, TOO_MANY_BARS);
    const plain = exact.withSymbols('chord', stream.chords(barring));
    const moved =
      this.transpositions.length > 0
        ? movedChords(plain, stream.offsets, this.transpositions, sheet)
        : undefined;
    const chords = (moved?.map((chord) => withField(chord, 'interval', undefined)) ?? plain).filter(
      ({ symbol }) => symbol,
    );
    // Saving repeats the sheet's key in each part, so only a key that differs is an extra.
    const inSheetKey = <T extends Player>(player: T): T => ({
      ...player,
      extras: player.extras.filter(({ text }) => text !== `(key ${sheet.key})`),
    });
    const parts = choruses.map((chorus) => {
      const { heading, melody, transpositions } = chorus;
      const notes = moved ? movedNotes(this.sung(chorus), transpositions, moved, sheet) : this.sung(chorus);
      return inSheetKey({ ...heading, notes, cues: melody.cues });
    });
    const attached = stream.attached(barring);
    // Rests that fill up the last saved bar add no bar to the sheet.
    const savedEnd = barStart(barring, stream.bars);
    const ends = [
      ...chords.slice(-1).map(({ slot }) => slot + 1),
      ...parts.flatMap(({ notes }) => notes.slice(-1).map(endOf)),
      ...parts.flatMap(({ cues }) => cues.slice(-1).map(({ slot }) => slot + 1)),
      ...attached.breaks.slice(-1).map(({ slot }) => slot + 1),
      ...choruses.map(({ melody }) => (melody.slots === savedEnd ? 0 : melody.slots)),
    ];
    const bars =
      Math.max(saved.length(sheet, barring, stream.bars), barsTo(sheet, Math.max(0, ...ends))) ||
      EMPTY_SHEET.bars;
    if (bars > MOST_BARS) throw new Unreadable(this.source.text.trimEnd().length - 1, TOO_MANY_BARS);
    if (own(stream.bars) >= bars) this.typed.rejectAfter(written);
    const [chorus = bars, coda = bars] = [typed.chorus, typed.coda].map((bar) =>
      bar === undefined ? bar : own(bar),
    );
    const marked = saved.applyTo({
      ...sheet,
      bars,
      chords,
      cues: attached.cues.filter(({ slot }) => slot < barStart(sheet, bars)),
      breaks: attached.breaks,
      alternates: exact
        .withSymbols('alternate', attached.alternates)
        .filter(({ slot }) => slot < barStart(sheet, bars)),
      asides: stream
        .asides(barring)
        .map(({ slot, text }) => ({ slot: Math.min(slot, barStart(sheet, bars) - 1), text })),
      comping: inSheetKey(sheet.comping),
      parts: parts.length > 0 ? parts : [EMPTY_PART],
      sections: saved.placed(typed.sections, sheet, barring).filter(({ bar, mark }) => bar < bars || !mark),
      extras,
    });
    const read = this.marks.reduce(
      (now, list) => withSavedMarks(this.source, list, now),
      exact.withStyles(marked),
    );
    const from = chorus < bars ? chorus : 0;
    return from < coda && (from > 0 || coda < bars) ? setChorus(read, { from, to: coda }) : read;
  }
}

/** Reads the text of a leadsheet. It never throws: the answer is a sheet, diagnostics, or both. */
export function readLeadsheet(input: string): SheetReading {
  const text = unescapeComments(normalise(input));
  const problems = new Problems(text);
  problems.noteGarbledText();
  const sheet = problems.attempt(() =>
    withSavedTakes(withSavedOctaves(withSavedSpellings(new SheetReader({ text, problems }).read()))),
  );
  return { sheet, diagnostics: problems.diagnostics };
}
