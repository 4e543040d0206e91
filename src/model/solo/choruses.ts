import { sheetSlots } from '../leadsheet/form';
import { MOST_PARTS, partOf, TOO_MANY_PARTS, type Leadsheet } from '../leadsheet/leadsheet';
import { seededRandom } from '../random';
import { Refusal } from '../refusal';
import { improvise } from '../solo/improvise';
import { sonorityOf } from '../vocabulary/sonority';
import type { Vocabulary } from '../vocabulary/vocabulary';

/** A sheet with many more bars of solo than this would be too large to save. */
const MOST_SOLO_BARS = 100_000;

/** Adds improvised choruses after the melodies, for the last part's instrument. Empty parts at the end make way. */
export function withChoruses(
  vocabulary: Vocabulary,
  sheet: Leadsheet,
  count: number,
  seed: number,
): Leadsheet {
  if (!sheet.chords.some(({ symbol }) => sonorityOf(vocabulary, symbol)))
    throw new Refusal('there are no chords to improvise over');
  const melodies = sheet.parts.slice(0, sheet.parts.findLastIndex(({ notes }) => notes.length > 0) + 1);
  if (melodies.length + count > MOST_PARTS) throw new Refusal(TOO_MANY_PARTS);
  if (count * sheet.bars > MOST_SOLO_BARS)
    throw new Refusal(
      `a solo may have ${MOST_SOLO_BARS.toLocaleString('en')} bars at most; ask for fewer choruses`,
    );
  const random = seededRandom(seed);
  const choruses = Array.from({ length: count }, (_, index) => {
    const spare = sheet.parts[melodies.length + index];
    const part = spare ?? { ...partOf(sheet, sheet.parts.length - 1), title: '', composer: '', notes: [] };
    const span = { from: 0, to: sheetSlots(sheet) };
    return {
      ...part,
      notes: improvise(vocabulary, { ...sheet, parts: [part] }, 0, span, random() * 2 ** 32),
    };
  });
  return { ...sheet, parts: [...melodies, ...choruses, ...sheet.parts.slice(melodies.length + count)] };
}
