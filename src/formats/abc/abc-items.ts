import abcjs from 'abcjs';
import type { Diagnostic } from '../../model/notation/diagnostic';
import { plainText } from '../../model/plain-text';
import { Refusal } from '../../model/refusal';

/** The part of the parser's output that we read; its own types leave much of that out. */
export interface AbcPitch {
  /** Lines and spaces above middle C. */
  readonly pitch: number;
  readonly accidental?: string;
  readonly startTie?: object;
}

export interface AbcKey {
  readonly accidentals?: readonly { readonly acc: string; readonly note: string }[];
}

export interface AbcMeter {
  readonly type?: string;
  readonly value?: readonly { readonly num: string; readonly den?: string }[];
}

export interface AbcClef {
  readonly type?: string;
  readonly transpose?: number;
}

export interface AbcTempo {
  /** The beat, as whole notes to add up. */
  readonly duration?: readonly number[];
  readonly bpm?: number;
  readonly preString?: string;
  readonly postString?: string;
}

/** What may be written over a note or a bar line. */
export interface AbcSigns {
  readonly chord?: readonly { readonly name?: string; readonly position?: string }[];
  readonly decoration?: readonly string[];
}

export interface AbcNote extends AbcSigns {
  /** In whole notes; in bars for a rest of several. */
  readonly duration: number;
  readonly pitches?: readonly AbcPitch[];
  readonly rest?: { readonly type: string; readonly text?: number };
  readonly tripletMultiplier?: number;
  readonly endTriplet?: boolean;
  readonly gracenotes?: unknown;
  readonly lyric?: unknown;
}

export interface AbcBarLine extends AbcSigns {
  readonly type: string;
  readonly startEnding?: string;
}

export type AbcItem =
  | ({ readonly el_type: 'note' } & AbcNote)
  | ({ readonly el_type: 'bar' } & AbcBarLine)
  | ({ readonly el_type: 'key' } & AbcKey)
  | ({ readonly el_type: 'meter' } & AbcMeter)
  | ({ readonly el_type: 'clef' } & AbcClef)
  | ({ readonly el_type: 'tempo' } & AbcTempo)
  | { readonly el_type: 'part'; readonly title: string };

interface AbcStaff {
  readonly key?: AbcKey;
  readonly meter?: AbcMeter;
  readonly clef?: AbcClef;
  /** The name of each voice. */
  readonly title?: readonly string[];
  readonly voices?: readonly (readonly AbcItem[])[];
}

interface ParsedTune {
  readonly metaText: Partial<Record<'title' | 'composer' | 'rhythm' | 'partOrder', unknown>> & {
    readonly tempo?: AbcTempo;
  };
  readonly lines: readonly { readonly staff?: readonly (AbcStaff | undefined)[] }[];
  readonly warnings?: readonly string[];
}

export interface AbcVoice {
  readonly name: string;
  readonly items: AbcItem[];
}

export interface AbcTune extends Record<'title' | 'composer' | 'rhythm' | 'partOrder', string> {
  readonly voices: readonly AbcVoice[];
  /** Lines count from the start of the tune. */
  readonly warnings: readonly Diagnostic[];
}

const MOST_WARNINGS = 5;

/** A field with changes of font comes in pieces. */
function plain(field: unknown): string {
  const text = Array.isArray(field)
    ? field.map((piece: { text?: string }) => piece.text).join('')
    : String(field ?? '');
  return text.replace(/\s+/g, ' ').trim();
}

/** The parser gives the staves of each printed line; this follows each voice through them. */
function voicesOf({ lines, metaText: { tempo } }: ParsedTune): AbcVoice[] {
  const voices = new Map<string, AbcVoice>();
  for (const { staff = [] } of lines)
    staff.forEach(({ key, meter, clef, title, voices: own = [] } = {}, stave) =>
      own.forEach((items, index) => {
        const place = `${stave} ${index}`;
        const voice = voices.get(place) ?? {
          name: plain(title?.[index]),
          items: [{ ...tempo, el_type: 'tempo' }],
        };
        voices.set(place, voice);
        if (key) voice.items.push({ ...key, el_type: 'key' });
        if (meter) voice.items.push({ ...meter, el_type: 'meter' });
        if (clef) voice.items.push({ ...clef, el_type: 'clef' });
        voice.items.push(...items);
      }),
    );
  return [...voices.values()];
}

function warningIn(text: string): Diagnostic[] {
  const [, line, column, cause] = /^Music Line:(\d+):(\d+): (.{1,80}?): {2}/s.exec(text) ?? [];
  return cause
    ? [
        {
          severity: 'warning',
          line: Number(line),
          column: Number(column),
          message: plainText(cause.charAt(0).toLowerCase() + cause.slice(1)),
        },
      ]
    : [];
}

function parsed(text: string): ParsedTune {
  try {
    return abcjs.parseOnly(text)[0] as unknown as ParsedTune;
  } catch {
    throw new Refusal('its music cannot be read as ABC');
  }
}

export function parseAbc(text: string): AbcTune {
  const tune = parsed(text);
  const { title, composer, rhythm, partOrder } = tune.metaText;
  return {
    title: plain(title),
    composer: plain(composer),
    rhythm: plain(rhythm),
    partOrder: plain(partOrder),
    voices: voicesOf(tune),
    warnings: (tune.warnings ?? []).slice(0, MOST_WARNINGS).flatMap(warningIn),
  };
}
