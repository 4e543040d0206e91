import { chorusBars } from '../leadsheet/chorus';
import { barChangesOf, barsTo, formIn, sheetSlots, type BarChange } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { writeFreeText } from './free-text';
import { formBar, savedBar, wholeBars } from './saved-bars';
import { block, decimal, directive } from './write-directive';

export function writeBarChange({ meter, key, tempo }: BarChange): string[] {
  return [
    ...(key === undefined ? [] : [directive('key', key)]),
    ...(meter ? [directive('meter', meter.beats, meter.unit)] : []),
    ...(tempo === undefined ? [] : [directive('tempo', decimal(tempo))]),
  ];
}

/** The directive that holds all that Impro-Visor has no words for, or none where there is nothing to say. */
export function writeForm(sheet: Leadsheet): string[] {
  const barring = formIn(sheet.meter);
  const byBar = new Map<number, string[]>();
  const add = (bar: number, ...fields: string[]): void =>
    void byBar.set(bar, [...(byBar.get(bar) ?? []), ...fields]);
  for (const { bar, mark } of sheet.sections) {
    if (bar >= sheet.bars) continue;
    if (formBar(sheet, barring, savedBar(sheet, barring, bar)) !== bar) add(bar, directive('section'));
    if (mark) add(bar, directive('mark', writeFreeText(mark)));
  }
  for (const change of barChangesOf(sheet))
    if (change.bar < sheet.bars) add(change.bar, ...writeBarChange(change));

  const { from, to } = chorusBars(sheet);
  const isLengthPlain = wholeBars(sheet, barring, barsTo(barring, sheetSlots(sheet))) === sheet.bars;
  const fields = [
    ...(isLengthPlain ? [] : [directive('bars', sheet.bars)]),
    ...(sheet.chorus ? [directive('chorus', from + 1, to)] : []),
    ...[...byBar].sort(([a], [b]) => a - b).map(([bar, all]) => directive('bar', bar + 1, ...all)),
  ];
  return fields.length === 0 ? [] : [block('form', fields)];
}
