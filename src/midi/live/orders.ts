// What the editor and the sound process tell each other, and how a sheet gets from one to the other.
import type { BandStyle } from '../../model/band/style/style';
import { barsIn, withFormChanges } from '../../model/leadsheet/form';
import { EMPTY_SHEET, partOf, type Leadsheet, type Part } from '../../model/leadsheet/leadsheet';
import { sectionWithStyle } from '../../model/leadsheet/sections';
import { indexFrom, shifted, startingIn } from '../../model/leadsheet/timeline';
import type { Sonority } from '../../model/vocabulary/sonority';
import type { Vocabulary } from '../../model/vocabulary/vocabulary';
import type { Programs } from '../messages';
import type { AuditionRequest, BandNews, OutputChoice, PlayRequest, Ports, SoundEvent } from '../requests';

/** The fields and the parts of a sheet that have changed, each of them whole. A part that is the same is left empty. */
export interface SheetUpdate extends Partial<Omit<Leadsheet, 'parts'>> {
  readonly parts: readonly (Part | undefined)[];
}

/** A request to play the sheet that the sound process has. */
export interface PlayOrder {
  readonly request: Omit<PlayRequest, 'sheet'>;
  readonly programs: Programs;
}

export type Order =
  | { readonly type: 'sheet'; readonly update: SheetUpdate }
  | { readonly type: 'sonorities'; readonly bySymbol: ReadonlyMap<string, Sonority | undefined> }
  | { readonly type: 'styles'; readonly byName: ReadonlyMap<string, BandStyle> }
  | { readonly type: 'vocabulary'; readonly vocabulary: Vocabulary }
  | ({ readonly type: 'play'; readonly run: number } & PlayOrder)
  | ({ readonly type: 'prepare' } & PlayOrder)
  | { readonly type: 'update'; readonly request: Omit<PlayRequest, 'sheet'> }
  | { readonly type: 'stop' }
  | { readonly type: 'audition'; readonly request: AuditionRequest }
  | { readonly type: 'ports' }
  | { readonly type: 'output'; readonly choice: OutputChoice }
  | { readonly type: 'retry-sound-card' }
  | { readonly type: 'input'; readonly name?: string }
  | { readonly type: 'close' };

/** Each `play` is a new run, so that the events of an old one can be dropped. */
export type Reply =
  | {
      readonly event: SoundEvent;
      readonly run: number;
      /** Whether a chosen port has disappeared, and will be used again if it comes back. */
      readonly awaitsPort?: boolean;
    }
  | { readonly band: BandNews }
  | { readonly ports: Ports };

/** An edit leaves whatever it does not change the same value, so nothing is compared in depth. */
export function sheetUpdate(before: Leadsheet, after: Leadsheet): SheetUpdate {
  const names = Object.keys({ ...before, ...after }) as (keyof Leadsheet)[];
  const changed = names.filter((name) => before[name] !== after[name]);
  return {
    ...Object.fromEntries(changed.map((name) => [name, after[name]])),
    parts: after.parts.map((part, index) => (part === before.parts[index] ? undefined : part)),
  };
}

export function updatedSheet(sheet: Leadsheet, update: SheetUpdate): Leadsheet {
  return { ...sheet, ...update, parts: update.parts.map((part, index) => part ?? partOf(sheet, index)) };
}

/** The request with a sheet of only the bars that it sounds, so that it is sent as quickly from any sheet. */
export function withOwnBarsOnly(request: AuditionRequest): AuditionRequest {
  const { sheet, from, to } = request;
  const bars = barsIn(sheet, { from, to: Math.max(to, from + 1) });
  const start = bars[0]?.from ?? 0;
  const part = partOf(sheet, request.part);
  const chords = sheet.chords.slice(
    Math.max(0, indexFrom(sheet.chords, from + 1) - 1),
    indexFrom(sheet.chords, to),
  );
  const styled = bars.map(({ number }) => sectionWithStyle(sheet, number));
  const { style, comping, mixer, bassInstrument, playbackTransposition } = sheet;
  const short: Leadsheet = {
    ...EMPTY_SHEET,
    ...{ style, comping, mixer, bassInstrument, playbackTransposition },
    bars: bars.length,
    sections: styled.flatMap((section, bar) =>
      section && section !== styled[bar - 1] ? { ...section, bar } : [],
    ),
    chords: chords.map((chord) => ({ ...chord, slot: Math.max(0, chord.slot - start) })),
    parts: [{ ...part, notes: shifted(startingIn(part.notes, request), -start) }],
  };
  const changes = bars.map(({ meter, key, tempo }, bar) => ({ bar, meter, key, tempo }));
  return { ...request, sheet: withFormChanges(short, changes), part: 0, from: from - start, to: to - start };
}
