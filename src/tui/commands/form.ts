// The commands that change the form: key, meter and tempo from a bar on, marks, pickup and coda.
import { styleNames } from '../../model/band/style/find-style';
import { insertBars } from '../../model/leadsheet/bars';
import { changeFrom } from '../../model/leadsheet/change-form';
import { chorusBars, setChorus } from '../../model/leadsheet/chorus';
import { barOf, barStart } from '../../model/leadsheet/form';
import type { Leadsheet } from '../../model/leadsheet/leadsheet';
import { markAt, sectionsAt, startSection } from '../../model/leadsheet/sections';
import type { BarRange } from '../../model/leadsheet/timeline';
import { TEMPO } from '../../model/notation/directive-values';
import { parseMeter } from '../../model/notation/read-settings';
import { beatSlots } from '../../model/theory/meter';
import { edit, say } from '../editor/editor';
import { choiceField, numberField, openForm, textField } from '../editor/form-dialog';
import { cursorAt, selectedBars } from '../editor/selection';
import type { Editor } from '../editor/state';
import { command, type Topic } from './command';
import { keyChosen, keyField, meterField } from './dialogs/fields';

const SAME_STYLE = 'as before';

function withSection(sheet: Leadsheet, bar: number, style: string, mark: string): Leadsheet {
  return startSection(sheet, bar, style === SAME_STYLE ? '' : style, mark);
}

/** Only what the user has changed is applied, as one undo step. */
function openBar(editor: Editor, label: string): Editor {
  const { sheet } = editor.document.draft;
  const { bar } = selectedBars(editor.document.draft);
  const { meter, key, tempo } = barOf(sheet, bar);
  const fields = [
    textField('Mark', markAt(sheet, bar) ?? ''),
    meterField(meter),
    keyField(key),
    numberField('Tempo', tempo, TEMPO),
    choiceField('Style', sectionsAt(sheet, bar).findLast(({ style }) => style)?.style ?? SAME_STYLE, [
      SAME_STYLE,
      ...styleNames(editor.styles),
    ]),
  ];
  return openForm(editor, {
    title: `From bar ${bar + 1}`,
    text: 'A change lasts until the next one. A mark or a style starts a section.',
    fields,
    index: fields.findIndex((field) => field.label === label),
    submit: (now, value) => {
      const changed = fields
        .filter((field) => value(field.label) !== field.line.text)
        .map((field) => field.label);
      if (changed.length === 0) return now;
      const formed = changeFrom(now.document.draft.sheet, {
        bar,
        ...(changed.includes('Meter') && { meter: parseMeter(value('Meter')) }),
        ...(changed.includes('Key') && { key: keyChosen(value('Key')) }),
        ...(changed.includes('Tempo') && { tempo: Number(value('Tempo')) }),
      });
      const hasSection = changed.includes('Mark') || changed.includes('Style');
      return edit(now, {
        sheet: hasSection ? withSection(formed, bar, value('Style'), value('Mark')) : formed,
        ...(changed.includes('Meter') && {
          divisions: new Map(),
          selection: cursorAt(barStart(formed, bar)),
        }),
      });
    },
  });
}

function moveChorus(editor: Editor, change: (bar: number) => Partial<BarRange>, done: string): Editor {
  const { draft } = editor.document;
  const sheet = setChorus(draft.sheet, { ...chorusBars(draft.sheet), ...change(selectedBars(draft).bar) });
  return say(edit(editor, { sheet }), done);
}

function addPickup(editor: Editor): Editor {
  const inserted = insertBars(editor.document.draft.sheet, 0, 1);
  const { from, to } = chorusBars(inserted);
  // The first section belongs to the bar that it began.
  const sections = inserted.sections.map((section) =>
    section.bar === 0 && section.mark ? { ...section, bar: 1 } : section,
  );
  const sheet = setChorus({ ...inserted, sections }, { from: Math.max(1, from), to });
  const { to: end, meter } = barOf(sheet, 0);
  const added = edit(editor, { sheet, divisions: new Map(), selection: cursorAt(end - beatSlots(meter)) });
  return say(added, 'write the pickup here; press a to start it earlier');
}

export const FORM: Topic = {
  name: 'Form',
  commands: [
    command('rehearsal mark', [], 'Start a section with a letter', (editor) => openBar(editor, 'Mark')),
    ...['Key', 'Meter', 'Tempo', 'Style'].map((label) =>
      command(`change ${label.toLowerCase()} here`, [], 'From this bar on', (editor) =>
        openBar(editor, label),
      ),
    ),
    command('add pickup', [], 'A short bar before the first', addPickup),
    command('start chorus here', [], 'Bars before it play once', (editor) =>
      moveChorus(editor, (from) => ({ from }), 'the bars before this one are a pickup or intro'),
    ),
    command('start coda here', [], 'Played after the last chorus', (editor) =>
      moveChorus(editor, (to) => ({ to }), 'the coda is played after the last chorus'),
    ),
    command('no intro or coda', [], 'Every bar is in the chorus', (editor) =>
      moveChorus(editor, () => ({ from: 0, to: Infinity }), 'every bar is in the chorus'),
    ),
  ],
};
