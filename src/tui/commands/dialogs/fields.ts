// The fields for a key and a meter, which several dialogs have.
import { keyMark } from '../../../model/leadsheet/sections';
import { METER_RULE, parseMeter } from '../../../model/notation/read-settings';
import { MOST_ACCIDENTALS, type Key } from '../../../model/theory/key';
import { meterName, type Meter } from '../../../model/theory/meter';
import { choiceField, textField } from '../../editor/form-dialog';
import type { FormField } from '../../editor/state';

const KEYS = Array.from({ length: 2 * MOST_ACCIDENTALS + 1 }, (_, index) => {
  const key = index - MOST_ACCIDENTALS;
  return `${keyMark(key, false)}, ${keyMark(key, true).replace(' minor', 'm')}`;
});

export function keyField(key: Key): FormField {
  return choiceField('Key', KEYS[key + MOST_ACCIDENTALS] ?? '', KEYS);
}

export function keyChosen(text: string): Key {
  return KEYS.indexOf(text) - MOST_ACCIDENTALS;
}

export function meterField(meter: Meter): FormField {
  return {
    ...textField('Meter', meterName(meter)),
    check: (text) => (parseMeter(text) ? undefined : METER_RULE),
  };
}
