import { FORMATS, PAPERS, type ExportOptions, type FormatName } from '../../../formats/formats';
import { ask, remember } from '../../editor/editor';
import { choiceField, numberField, openForm, switchField } from '../../editor/form-dialog';
import { openPicker } from '../../editor/picker';
import type { Editor, FormField } from '../../editor/state';
import { fileField, suggestedStem } from './saving';

const PARTS = ['all', 'this one', 'chords only'];
const DESTINATIONS = ['PDF file', 'printer'];

function optionFields({ settings }: Editor, format: FormatName): FormField[] {
  const isPage = format === 'pdf' || format === 'svg';
  return [
    choiceField('Parts', 'all', PARTS),
    numberField('Transpose', 0, { least: -24, most: 24 }),
    ...(isPage ? [choiceField('Paper', settings.paper, PAPERS)] : []),
    ...(isPage || format === 'musicxml' ? [switchField('Colour notes', false)] : []),
    ...(format === 'mid' || format === 'wav' ? [switchField('With the band', true)] : []),
  ];
}

function optionsFrom({ document, settings }: Editor, value: (label: string) => string): ExportOptions {
  return {
    parts: [undefined, [document.draft.part], []][PARTS.indexOf(value('Parts'))],
    transpose: Number(value('Transpose')),
    paper: PAPERS.find((paper) => paper === value('Paper')) ?? settings.paper,
    colors: value('Colour notes') === 'yes',
    band: value('With the band') === 'yes',
  };
}

function openOptions(editor: Editor, title: string, format: FormatName, first: readonly FormField[]): Editor {
  return openForm(editor, {
    title,
    fields: [
      ...first,
      fileField(`${suggestedStem(editor.document)}.${format}`),
      ...optionFields(editor, format),
    ],
    submit: (now, value) => {
      const options = optionsFrom(now, value);
      const chosen = options.paper === now.settings.paper ? now : remember(now, { paper: options.paper });
      if (value('Send to') === 'printer') return ask(chosen, { type: 'print', options });
      const name = value('File');
      return ask(chosen, {
        type: 'export',
        format,
        options,
        path: name.toLowerCase().endsWith(`.${format}`) ? name : `${name}.${format}`,
      });
    },
  });
}

export function openPrint(editor: Editor): Editor {
  return editor.hasPrinter
    ? openOptions(editor, 'Print', 'pdf', [choiceField('Send to', 'PDF file', DESTINATIONS)])
    : openOptions(editor, 'Print to a PDF file', 'pdf', []);
}

export function openExport(editor: Editor): Editor {
  return openPicker(editor, {
    title: 'Export',
    choices: FORMATS.map(({ name, description }) => ({
      label: name,
      detail: description,
      action: (now) => openOptions(now, `Export as ${name}`, name, []),
    })),
  });
}
