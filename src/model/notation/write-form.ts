import { chorusBars } from '../leadsheet/chorus';
import { barsTo, changeAt, formIn, sheetSlots, type BarChange } from '../leadsheet/form';
import type { Leadsheet } from '../leadsheet/leadsheet';
import { sectionsAt } from '../leadsheet/sections';
import { writeFreeText } from './free-text';
import { formBar, savedBar, wholeBars } from './saved-bars';
import { blockLines, decimal, directive } from './write-directive';

function writeBarChange({ meter, key, tempo }: BarChange): string[] {
  return [
    ...(key === undefined ? [] : [directive('key', key)]),
    ...(meter ? [directive('meter', meter.beats, meter.unit)] : []),
    ...(tempo === undefined ? [] : [directive('tempo', decimal(tempo))]),
  ];
}

function* formFields(sheet: Leadsheet): Generator<string> {
  const barring = formIn(sheet.meter);
  const { from, to } = chorusBars(sheet);
  if (wholeBars(sheet, barring, barsTo(barring, sheetSlots(sheet))) !== sheet.bars)
    yield directive('bars', sheet.bars);
  if (sheet.chorus) yield directive('chorus', from + 1, to);
  for (let bar = 0; bar < sheet.bars; bar++) {
    const ofSections = sectionsAt(sheet, bar).flatMap(({ mark }) => [
      ...(formBar(sheet, barring, savedBar(sheet, barring, bar)) === bar ? [] : [directive('section')]),
      ...(mark ? [directive('mark', writeFreeText(mark))] : []),
    ]);
    const fields = [...ofSections, ...writeBarChange(changeAt(sheet, bar))];
    if (fields.length > 0) yield directive('bar', bar + 1, ...fields);
  }
}

/** The directive that holds all that Impro-Visor has no words for, or no lines where there is nothing to say. */
export function* formLines(sheet: Leadsheet): Generator<string> {
  if (!formFields(sheet).next().done) yield* blockLines('form', formFields(sheet));
}
