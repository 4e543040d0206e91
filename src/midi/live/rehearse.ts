import { feelAt, type Feel } from '../../model/band/feel';
import { performChart } from '../../model/band/perform';
import type { StyleOf } from '../../model/band/style/style';
import type { Harmony } from '../../model/harmony/harmony';
import type { Stretch } from '../../model/leadsheet/chorus';
import { partOf } from '../../model/leadsheet/leadsheet';

/** Works out a stretch's first beats and drops them. The first time takes ten times as long as any later one. */
export function rehearse(harmony: Harmony, styleOf: StyleOf, stretch: Stretch): void {
  const { sheet } = harmony;
  const melody = partOf(sheet, stretch.part).notes;
  const feel = (slot: number): Feel => feelAt(styleOf, sheet, slot);
  const chart = { ...stretch, sheet, melody, styleOf, feelAt: feel, shift: 0, chorus: 0, seed: 0 };
  performChart({ ...chart, mayEnd: true, onward: () => undefined }, harmony).next();
}
