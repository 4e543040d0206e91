import { FULL_VOLUME, type Note } from '../leadsheet/leadsheet';
import { endOf } from '../leadsheet/timeline';
import { formatDuration, parseDuration } from '../theory/duration';
import { isPlayable, pitchInOctave, pitchName, type Pitch } from '../theory/pitch';
import { parseTone } from '../theory/tone';
import { quote, Unreadable, type Problems } from './diagnostic';
import type { SourceWord } from './expression';

const NOTE = /^(?:r|([a-g][#bs♭♯]?))([-+u]*)([\d.].*)?$/;

export interface NoteOrRest {
  readonly pitch?: Pitch;
  readonly slots: number;
}

/** Reads 'bb+8/3' or 'r4'; a rest has no pitch. Either may be out of range, which the caller checks. */
export function parseNote(text: string): NoteOrRest | undefined {
  const match = NOTE.exec(text);
  if (!match) return undefined;
  const [, name = '', marks = '', duration = ''] = match;
  const slots = parseDuration(duration);
  if (slots === undefined) return undefined;
  const tone = parseTone(name);
  if (tone === undefined) return { slots };
  return { pitch: pitchInOctave(tone, 2 * marks.replaceAll('-', '').length - marks.length), slots };
}

export function isMelodyWord({ text }: SourceWord): boolean {
  return text.charCodeAt(0) >= 97 && text.charCodeAt(0) <= 122;
}

/**
 * Gathers notes, rests and volume marks into a melody. Each distinct word is read once and the notes are made
 * last, so that a file which turns out to be past a limit has cost little.
 */
export class MelodyStream {
  /** The length so far, with any rests at the end. */
  slots = 0;

  /** A number is a volume. */
  private readonly words: (NoteOrRest | number)[] = [];

  /** The melodies of one file can share the words that they know. */
  constructor(
    private readonly problems: Problems,
    private readonly known = new Map<string, NoteOrRest>(),
  ) {}

  get notes(): Note[] {
    const notes: Note[] = [];
    let slot = 0;
    let volume = FULL_VOLUME;
    for (const word of this.words) {
      if (typeof word === 'number') volume = word;
      else {
        const { pitch, slots } = word;
        if (pitch)
          notes.push(volume === FULL_VOLUME ? { slot, slots, pitch } : { slot, slots, pitch, volume });
        slot += slots;
      }
    }
    return notes;
  }

  /** Says whether the word is a note, a rest or a volume. A note must be playable once moved by so many semitones. */
  add(word: SourceWord, semitones = 0): boolean {
    const note = this.known.get(word.text) ?? this.read(word);
    if (!note) return this.addVolume(word);
    const { pitch } = note;
    if (pitch && !isPlayable(semitones ? { ...pitch, midi: pitch.midi + semitones } : pitch))
      throw new Unreadable(word.start, `${quote(word.text)} is beyond MIDI's range of pitches`);
    this.words.push(note);
    this.slots += note.slots;
    return true;
  }

  private addVolume({ text, start }: SourceWord): boolean {
    if (!/^v\d+$/.test(text)) return false;
    const volume = Number(text.slice(1));
    if (volume > FULL_VOLUME)
      this.problems.report('error', start, () => `${quote(text)}: a volume is 0 to 127`);
    this.words.push(Math.min(volume, FULL_VOLUME));
    return true;
  }

  private read({ text, start }: SourceWord): NoteOrRest | undefined {
    const note = parseNote(text);
    if (note?.slots === 0) throw new Unreadable(start, `${quote(text)} has a duration that takes no time`);
    if (note) this.known.set(text, note);
    return note;
  }
}

/** The words of a melody from slot 0, with rests up to a length, each with the slot where it starts. */
export function* melodyWords(notes: readonly Note[], slots: number): Generator<[slot: number, word: string]> {
  let time = 0;
  let volume = FULL_VOLUME;
  for (const note of notes) {
    if (note.slot > time) yield [time, `r${formatDuration(note.slot - time)}`];
    if ((note.volume ?? FULL_VOLUME) !== volume) {
      volume = note.volume ?? FULL_VOLUME;
      yield [note.slot, `v${volume}`];
    }
    yield [note.slot, pitchName(note.pitch) + formatDuration(note.slots)];
    time = endOf(note);
  }
  if (slots > time) yield [time, `r${formatDuration(slots - time)}`];
}

/** A melody on one line: 'r8 c8 e4'. */
export function writeMelody(notes: readonly Note[], slots = 0): string {
  return Array.from(melodyWords(notes, slots), ([, word]) => word).join(' ');
}
