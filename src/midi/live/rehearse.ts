import { performChart } from '../../model/band/perform';
import type { StyleOf } from '../../model/band/style/style';
import type { SonorityOf } from '../../model/vocabulary/sonority';
import type { PlayRequest } from '../requests';
import type { Improviser } from './improviser';
import { passes, prepareFirstTurn } from './passes';

/** Works out the first beats and drops them. The first time takes ten times as long as any later one. */
export function rehearse(
  request: PlayRequest,
  sonorityOf: SonorityOf,
  styleOf: StyleOf,
  improviser: Improviser,
): void {
  prepareFirstTurn(request, improviser);
  const untraded = { ...request, practice: { ...request.practice, tradeFours: false } };
  const [pass] = passes(() => untraded, styleOf, improviser);
  if (pass) performChart(pass, { sheet: request.sheet, sonorityOf }).next();
}
