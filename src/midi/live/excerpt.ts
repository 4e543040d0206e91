import { sectionWithStyle } from '../../model/band/feel';
import { barsIn, withFormChanges } from '../../model/leadsheet/form';
import { EMPTY_SHEET, partOf, type Leadsheet } from '../../model/leadsheet/leadsheet';
import { indexFrom, shifted, startingIn } from '../../model/leadsheet/timeline';
import type { AuditionRequest } from '../requests';

/** The request with a sheet of only the bars that it sounds, so that it is sent as quickly from any sheet. */
export function excerpt(request: AuditionRequest): AuditionRequest {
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
