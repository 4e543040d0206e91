// The commands for preferences, bars and sections.
import { styleNames } from '../../model/band/style/find-style';
import { count } from '../../model/describe/describe';
import { deleteBars, insertBars } from '../../model/leadsheet/bars';
import { barStart } from '../../model/leadsheet/form';
import { STAVES } from '../../model/leadsheet/leadsheet';
import { changePart } from '../../model/leadsheet/parts';
import { removeSection, startSection } from '../../model/leadsheet/sections';
import { edit, editSheet, say } from '../editor/editor';
import { openPicker } from '../editor/picker';
import { cursorAt, selectedBars } from '../editor/selection';
import type { Editor } from '../editor/state';
import { command, type Topic } from './command';
import { openMixer, openPreferences } from './dialogs/preferences';

function insert(editor: Editor, side: 'before' | 'after'): Editor {
  const { draft } = editor.document;
  const { bar, count: bars } = selectedBars(draft);
  const at = side === 'before' ? bar : bar + bars;
  const selection = cursorAt(barStart(draft.sheet, at));
  const inserted = edit(editor, {
    sheet: insertBars(draft.sheet, at, bars),
    selection,
    divisions: new Map(),
  });
  return say(inserted, `inserted ${count(bars, 'bar')} in every part`);
}

function remove(editor: Editor): Editor {
  const { draft } = editor.document;
  const { bar, count: bars } = selectedBars(draft);
  const sheet = deleteBars(draft.sheet, bar, bars);
  const selection = cursorAt(barStart(sheet, Math.min(bar, sheet.bars - 1)));
  return say(
    edit(editor, { sheet, selection, divisions: new Map() }),
    `deleted ${count(bars, 'bar')} from every part`,
  );
}

function chooseSection(editor: Editor): Editor {
  const { bar } = selectedBars(editor.document.draft);
  return openPicker(editor, {
    title: `Start a section at bar ${bar + 1}`,
    choices: ['', ...styleNames(editor.styles)].map((style) => ({
      label: style || 'in the same style',
      action: (now) => editSheet(now, (sheet) => startSection(sheet, bar, style)),
    })),
  });
}

function chooseStave(editor: Editor): Editor {
  const { sheet, part } = editor.document.draft;
  return openPicker(editor, {
    title: 'Stave type',
    index: STAVES.findIndex((stave) => stave === sheet.parts[part]?.stave),
    choices: STAVES.map((stave) => ({
      label: stave === 'auto' ? 'automatic' : stave,
      action: (now) => editSheet(now, (latest) => changePart(latest, part, { stave })),
    })),
  });
}

export const SHEET: Topic = {
  name: 'Sheet and bars',
  commands: [
    command('preferences', ['p'], 'Title, key, meter, tempo and style', openPreferences),
    command('mixer', [], "The band's volumes and sounds", openMixer),
    command('stave type', [], 'Treble, bass, grand or automatic', chooseStave),
    command('insert bars', [], 'Empty bars before the selection', (editor) => insert(editor, 'before')),
    command('insert bars after', [], 'Empty bars after them', (editor) => insert(editor, 'after')),
    command('delete bars', [], 'The selected bars, in every part', remove),
    command('start section', [], 'A double bar, with its style', chooseSection),
    command('remove section', [], 'Join it to the one before', (editor) => {
      const { draft } = editor.document;
      return edit(editor, { sheet: removeSection(draft.sheet, selectedBars(draft).bar) });
    }),
  ],
};
