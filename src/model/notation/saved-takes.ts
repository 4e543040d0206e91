// The (take ...) directive, which keeps how a chorus was played and which of its notes are unsure.
import { sheetSlots } from '../leadsheet/form';
import type { Leadsheet, Note, Part, Playing } from '../leadsheet/leadsheet';
import { pitchName } from '../theory/pitch';
import { block, directive } from './directive-values';

/**
 * Version 1: (take 1 (chorus 2) (source microphone) (span 0 5760) (tempo 160) (unsure 480 bb)). An unsure note names
 * its pitch, and counts only while that note is there, so an edit made elsewhere wins.
 */
const TAKE = /^\(take\s+1\s+\(chorus\s+(\d{1,4})\)/;
const ENTRY = /\(([a-z-]+)\s+([^\s()]+)(?:\s+([^\s()]+))?\s*\)/g;

/** Each figure's name in the file, and the most that it can be. */
const FIGURES = {
  turn: ['turn', 1000],
  shift: ['shift', 12],
  octave: ['octave', 36],
  tempo: ['tempo', 10_000],
  lagMs: ['lag-ms', 10_000],
  swingRatio: ['swing-ratio', 100],
  cents: ['cents', 100],
} as const;
const FIELDS = Object.keys(FIGURES) as (keyof typeof FIGURES)[];

function playingEntries(playing: Playing): string[] {
  const { source, spans, over, isDelayKnown } = playing;
  return [
    directive('source', source),
    directive('delay', isDelayKnown ? 'known' : 'unknown'),
    ...spans.map(({ from, to }) => directive('span', from, to)),
    ...(over === undefined ? [] : [directive('over', over + 1)]),
    ...FIELDS.flatMap((field) => {
      const figure = playing[field];
      return figure === undefined ? [] : directive(FIGURES[field][0], figure);
    }),
  ];
}

function placeOf({ slot, pitch }: Note): string {
  return `${slot} ${pitchName(pitch)}`;
}

/** One directive for each chorus that needs one. */
export function takeLines({ parts }: Leadsheet): string[] {
  return parts.flatMap(({ playing, notes }, index) => {
    const unsure = notes.filter(({ isUnsure }) => isUnsure).map((note) => directive('unsure', placeOf(note)));
    const entries = [...(playing ? playingEntries(playing) : []), ...unsure];
    return entries.length > 0 ? [block('take 1', [directive('chorus', index + 1), ...entries])] : [];
  });
}

/** A name with its one or two words. */
type Entry = readonly (string | undefined)[];

function playingFrom(sheet: Leadsheet, entries: readonly Entry[]): Playing | undefined {
  const words = new Map(entries.map(([name, word]) => [name, word]));
  const [source, over] = [words.get('source'), Number(words.get('over')) - 1];
  if (source !== 'microphone' && source !== 'keyboard') return undefined;
  const spans = entries
    .filter(([name]) => name === 'span')
    .map(([, from, to]) => ({ from: Number(from), to: Math.min(Number(to), sheetSlots(sheet)) }))
    .filter(({ from, to }) => Number.isInteger(from) && Number.isInteger(to) && from >= 0 && from < to);
  const figures: Partial<Record<keyof typeof FIGURES, number>> = {};
  for (const field of FIELDS) {
    const [name, most] = FIGURES[field];
    const figure = Number(words.get(name));
    if (Math.abs(figure) <= most) figures[field] = field === 'swingRatio' ? figure : Math.round(figure);
  }
  const usual = { turn: 1, shift: 0, octave: 0, tempo: sheet.tempo };
  const isDelayKnown = words.get('delay') === 'known';
  return { source, isDelayKnown, spans, ...(sheet.parts[over] && { over }), ...usual, ...figures };
}

function withTake(sheet: Leadsheet, part: Part, text: string): Part {
  const entries = [...text.matchAll(ENTRY)].map((match): Entry => match.slice(1));
  const unsure = new Set(
    entries.filter(([name]) => name === 'unsure').map((entry) => entry.slice(1).join(' ')),
  );
  const notes = part.notes.map((note): Note =>
    unsure.has(placeOf(note)) ? { ...note, isUnsure: true } : note,
  );
  const playing = playingFrom(sheet, entries);
  return { ...part, notes, ...(playing && { playing }) };
}

/** Takes our directives out of a sheet's extras and applies them. One of a later version stays there as it is. */
export function withSavedTakes(read: Leadsheet): Leadsheet {
  const saved = read.extras.filter((extra) => TAKE.test(extra));
  if (saved.length === 0) return read;
  const byPart = new Map(saved.map((text) => [Number(TAKE.exec(text)?.[1]) - 1, text]));
  return {
    ...read,
    extras: read.extras.filter((extra) => !TAKE.test(extra)),
    parts: read.parts.map((part, index) => {
      const text = byPart.get(index);
      return text ? withTake(read, part, text) : part;
    }),
  };
}
