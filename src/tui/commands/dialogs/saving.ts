// The dialogs that save, export and print a leadsheet.
import { extname } from 'node:path';
import {
  fileFor,
  FORMATS,
  LEADSHEET,
  nameToSave,
  PDF,
  withExtension,
  type ExportOptions,
  type Format,
} from '../../../formats/formats';
import { PRINTED_CHORD_STYLE } from '../../../formats/layout/paper';
import { homeworkOptions, reviewOptions } from '../../../formats/lesson-options';
import { capitalised } from '../../../model/plain-text';
import { homeworkOf, instructionsFault, MOST_CHORUSES_SET } from '../../../model/practice/homework';
import { instrumentLabel, instrumentNamed, PLAYERS_INSTRUMENTS } from '../../../model/theory/instruments';
import { CHORD_STYLES } from '../../../model/theory/chord-style';
import { titleStem } from '../../../storage/file-name';
import { shortPath, unquotedPath } from '../../../storage/places';
import { PAPERS } from '../../../storage/settings';
import { fileName, type Document } from '../../editor/document';
import { ask, remember } from '../../editor/editor';
import { choiceField, numberField, openForm, switchField, textField } from '../../editor/form-dialog';
import { concertOf, instrumentOf } from '../../editor/instrument';
import { openPicker } from '../../editor/picker';
import { setName } from '../../editor/set';
import type { Action, Editor, FormField, OpenSet } from '../../editor/state';
import { backingTrackChosen, backingTrackFields } from './practice';

/** A path without extension: beside the sheet's own file, or else in the current folder. */
function suggestedStem(document: Document): string {
  const { file, draft } = document;
  if (file?.importedAs) return file.importedAs;
  const path = file && (file.bundled ? fileName(document) : shortPath(file.path));
  return path ? path.slice(0, path.length - extname(path).length) : titleStem(draft.sheet.title);
}

export function fileField(path: string): FormField {
  return { ...textField('File', path), check: (text) => (text === '' ? 'give the file a name' : undefined) };
}

export function openSaveAs(
  editor: Editor,
  afterwards?: Action,
  path = `${suggestedStem(editor.document)}.${LEADSHEET.name}`,
): Editor {
  const bundled = editor.document.file?.bundled
    ? 'This tune comes with the program, so keep your own copy. '
    : '';
  return openForm(editor, {
    title: 'Save as',
    text: `${bundled}A name without a folder goes in the current one.`,
    fields: [fileField(path)],
    writesFile: true,
    submit: (now, value) =>
      ask(now, { type: 'save', path: nameToSave(unquotedPath(value('File'))), afterwards }),
  });
}

const PARTS = ['all', 'this one', 'chords only'];
const INSTRUMENT_NAMES = PLAYERS_INSTRUMENTS.map(instrumentLabel);
const DESTINATIONS = ['PDF file', 'printer'];
/** Keys that count up from the first field of an export, as scripts do, pass over these. */
const LATER_FIELDS = ['Chord symbols', 'Blank staves', 'As played'];

function optionFields({ settings, document, overview }: Editor, { asks = [] }: Format): FormField[] {
  // Notes that are hidden from the player stay off the page too.
  const hidesNotes = document.isByEar && overview && asks.includes('paper');
  const fields = {
    paper: choiceField('Paper', capitalised(settings.paper), PAPERS.map(capitalised)),
    colors: switchField('Colour notes', false),
    chordStyle: choiceField('Chord symbols', settings.chordStyle ?? PRINTED_CHORD_STYLE, CHORD_STYLES),
    blank: switchField('Blank staves', false),
    band: switchField('With the band', true),
    asPlayed: switchField('As played', false),
    instrument: choiceField('Instrument', instrumentLabel(instrumentOf(settings)), INSTRUMENT_NAMES),
    writtenOut: switchField('Write out repeats', false),
  };
  return [
    choiceField('Parts', hidesNotes ? 'chords only' : 'all', PARTS),
    { ...numberField('Transpose', 0, { least: -24, most: 24 }), note: () => 'half steps' },
    ...asks.map((option) => fields[option]),
  ];
}

function optionsFrom({ document, settings }: Editor, value: (label: string) => string): ExportOptions {
  const own = instrumentOf(settings);
  return {
    parts: [undefined, [document.draft.part], []][PARTS.indexOf(value('Parts'))],
    transpose: Number(value('Transpose')),
    paper: PAPERS.find((paper) => capitalised(paper) === value('Paper')) ?? settings.paper,
    colors: value('Colour notes') === 'yes',
    chordStyle: CHORD_STYLES.find((style) => style === value('Chord symbols')),
    blank: value('Blank staves') === 'yes',
    band: value('With the band') === 'yes',
    asPlayed: value('As played') === 'yes',
    instrument: value('Instrument') === instrumentLabel(own) ? own : instrumentNamed(value('Instrument')),
    writtenOut: value('Write out repeats') === 'yes',
  };
}

/** The chord style is the screen's too, so it is kept only if it was changed here. */
function withChoicesKept(editor: Editor, { paper, chordStyle }: ExportOptions): Editor {
  const { settings } = editor;
  const changes = {
    ...(paper !== settings.paper && { paper }),
    ...(chordStyle && chordStyle !== (settings.chordStyle ?? PRINTED_CHORD_STYLE) && { chordStyle }),
  };
  return Object.keys(changes).length > 0 ? remember(editor, changes) : editor;
}

function openOptions(editor: Editor, title: string, format: Format, first: readonly FormField[]): Editor {
  const stem = suggestedStem(editor.document);
  const suggested = fileFor(stem, format);
  const fields = [...first, fileField(suggested), ...optionFields(editor, format)];
  const isPlayed = format.asks?.includes('band');
  return openForm(editor, {
    title,
    fields: isPlayed ? [...fields, ...backingTrackFields(editor)] : fields,
    columnsFrom: fields.length,
    wrapsTo: fields.findLastIndex(({ label }) => !LATER_FIELDS.includes(label)),
    writesFile: true,
    submit: (now, value) => {
      const options = {
        ...optionsFrom(now, value),
        ...(isPlayed && { practice: backingTrackChosen(now, value) }),
      };
      const chosen = withChoicesKept(now, options);
      if (value('Send to') === 'printer') return ask(chosen, { type: 'print', options });
      // Another player's copy gets a name of its own, so that it does not replace the first.
      const { instrument } = options;
      const isForAnother = instrument && instrument !== instrumentOf(now.settings);
      const path =
        isForAnother && value('File') === suggested
          ? fileFor(`${stem}-${instrument.name}`, format)
          : withExtension(unquotedPath(value('File')), format);
      return ask(chosen, { type: 'export', format: format.name, options, path });
    },
  });
}

export function openPrint(editor: Editor): Editor {
  return editor.hasPrinter
    ? openOptions(editor, 'Print', PDF, [choiceField('Send to', 'PDF file', DESTINATIONS)])
    : openOptions(editor, 'Print to a PDF file', PDF, []);
}

function fieldsNamed(editor: Editor, labels: readonly string[]): FormField[] {
  const fields = optionFields(editor, PDF);
  return labels.flatMap((wanted) => fields.filter(({ label }) => label === wanted));
}

/** Every chorus as the screen has it, with the review's remarks and the teacher's. */
export function openReviewPrint(editor: Editor): Editor {
  return openForm(editor, {
    title: 'Print the review',
    fields: [
      ...(editor.hasPrinter ? [choiceField('Send to', 'PDF file', DESTINATIONS)] : []),
      fileField(fileFor(`${suggestedStem(editor.document)}-review`, PDF)),
      ...fieldsNamed(editor, ['Paper', 'Colour notes', 'Chord symbols']),
    ],
    writesFile: true,
    submit: (now, value) => {
      const { sheet } = now.document.draft;
      const reviewed = reviewOptions(now.vocabulary, sheet, instrumentOf(now.settings));
      const options = { ...optionsFrom(now, value), ...reviewed };
      const path = withExtension(unquotedPath(value('File')), PDF);
      return ask(
        withChoicesKept(now, options),
        value('Send to') === 'printer'
          ? { type: 'print', sheet, options }
          : { type: 'export', format: PDF.name, path, sheet, options },
      );
    },
  });
}

/** The open tune stays as it is. */
export function openHomework(editor: Editor): Editor {
  return openForm(editor, {
    title: 'Set homework',
    text: 'The changes with your instructions and blank staves, as a leadsheet to fill in and as a PDF.',
    fields: [
      { ...textField('Instructions', ''), check: instructionsFault },
      numberField('Choruses', 1, { least: 1, most: MOST_CHORUSES_SET }),
      switchField('With this melody', false),
      fileField(`${suggestedStem(editor.document)}-homework`),
      ...fieldsNamed(editor, ['Paper', 'Instrument']),
    ],
    writesFile: true,
    submit: (now, value) => {
      const { draft } = now.document;
      const sheet = homeworkOf(concertOf(draft), {
        instructions: value('Instructions'),
        choruses: Number(value('Choruses')),
        part: draft.part,
        hasMelody: value('With this melody') === 'yes',
      });
      const options = { ...optionsFrom(now, value), ...homeworkOptions(sheet) };
      const stem = unquotedPath(value('File')).replace(/\.(ls|pdf)$/i, '');
      const fileIn = (format: Format): { path: string; format: string } => ({
        path: fileFor(stem, format),
        format: format.name,
      });
      const effect = { ...fileIn(LEADSHEET), also: fileIn(PDF), sheet, options };
      return ask(withChoicesKept(now, options), { type: 'export', ...effect });
    },
  });
}

/** The set list as a PDF for each of some instruments, named as `export --out-dir` names them. */
export function openBooks(editor: Editor, set: OpenSet): Editor {
  const namesIn = (text: string): string[] => text.split(/\s*,\s*/).filter(Boolean);
  const checkNames = (text: string): string | undefined =>
    namesIn(text).length > 0 && namesIn(text).every(instrumentNamed)
      ? undefined
      : 'name the instruments with commas between them, such as concert, B♭, E♭, bass, tenor';
  return openForm(editor, {
    title: 'Books',
    behind: editor.dialog,
    text: 'A PDF of the whole set for each instrument, with the instrument in its name.',
    fields: [
      { ...textField('Instruments', 'concert, B♭, E♭'), check: checkNames },
      textField('Title', setName(set) ?? 'Set list'),
      fileField(fileFor(set.file ? shortPath(set.file.path).replace(/\.set$/i, '') : 'Set', PDF)),
      ...fieldsNamed(editor, ['Paper', 'Colour notes', 'Chord symbols', 'Blank staves', 'Write out repeats']),
    ],
    writesFile: true,
    submit: (now, value) => {
      const stem = unquotedPath(value('File')).replace(/\.pdf$/i, '');
      const instruments = new Set(
        namesIn(value('Instruments')).flatMap((name) => instrumentNamed(name) ?? []),
      );
      const books = [...instruments].map((instrument) => ({
        instrument,
        path: fileFor(instruments.size > 1 ? `${stem}-${instrument.name}` : stem, PDF),
      }));
      return ask(now, { type: 'books', title: value('Title'), books, options: optionsFrom(now, value) });
    },
  });
}

export function openExport(editor: Editor): Editor {
  return openPicker(editor, {
    title: 'Export',
    choices: FORMATS.map((format) => ({
      label: format.name,
      detail: format.description,
      action: (now) => openOptions(now, `Export as ${format.name}`, format, []),
    })),
  });
}
