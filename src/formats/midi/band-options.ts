import type { PerformanceOptions } from '../../model/band/perform';
import type { Styles } from '../../model/band/style/find-style';
import { installedStyles } from '../../storage/styles';

/** Without styles, the installed ones play. */
export type BandOptions = Omit<PerformanceOptions, 'styles'> & { readonly styles?: Styles };

export function performanceOptions(options: BandOptions): PerformanceOptions {
  return { ...options, styles: options.styles ?? installedStyles() };
}
