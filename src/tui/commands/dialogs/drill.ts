// Asks how a passage is to be drilled, and opens it in twelve keys.
import type { Leadsheet } from '../../../model/leadsheet/leadsheet';
import {
  drillOf,
  FOURTHS,
  keysAtRandom,
  keysByStep,
  type DrillOptions,
  type DrillSource,
} from '../../../model/practice/drill';
import { exerciseOf } from '../../../model/practice/exercise';
import { Refusal } from '../../../model/refusal';
import { highlighted } from '../../editor/advice-panel';
import { addDocument } from '../../editor/documents';
import { changeDocument, say, warn } from '../../editor/editor';
import { withPassage } from '../../editor/entry';
import { choiceField, openForm, switchField } from '../../editor/form-dialog';
import { instrumentOf } from '../../editor/instrument';
import { isRange, spanOf } from '../../editor/selection';
import type { Editor } from '../../editor/state';

/** The semitones from key to key. Random has none. */
const ORDERS: Readonly<Record<string, number | undefined>> = {
  fourths: FOURTHS,
  'half steps up': 1,
  'half steps down': -1,
  'whole steps up': 2,
  'whole steps down': -2,
  random: undefined,
};

/** To learn a line by ear, it is played while the screen has only the chord chart. */
const BY_EAR = 'hidden, but played';
const NOTES: Readonly<Record<string, DrillOptions['notes']>> = {
  shown: 'all',
  [BY_EAR]: 'all',
  'in the first key only': 'first',
  'left out': 'none',
};

/**
 * Opens any passage in twelve keys, as a new leadsheet, after asking how. The passage is at the player's written
 * pitch, as a draft's sheet is. One without notes or chords is refused at once.
 */
export function openDrill(editor: Editor, source: DrillSource): Editor {
  exerciseOf(source.sheet, source.part, source.span);
  return openForm(editor, {
    title: 'Drill in twelve keys',
    fields: [
      choiceField('Order', 'fourths', Object.keys(ORDERS)),
      switchField('Gap to answer', false),
      choiceField('Notes', 'shown', Object.keys(NOTES)),
    ],
    submit: (now, value) => {
      const step = ORDERS[value('Order')];
      const { sheet, warning } = drillOf(source, {
        instrument: instrumentOf(now.settings),
        order: step === undefined ? keysAtRandom(now.take) : keysByStep(step),
        gap: value('Gap to answer') === 'yes',
        notes: NOTES[value('Notes')] ?? 'all',
      });
      const isByEar = value('Notes') === BY_EAR;
      const opened: Editor = {
        ...changeDocument(addDocument(now, sheet), { isByEar }),
        take: now.take + 1,
        advice: undefined,
        overview: isByEar && 'chords',
      };
      if (warning) return warn(opened, warning);
      return say(
        opened,
        `the drill is a new leadsheet; press i to play it, or ${isByEar ? 'O to see the notes' : 'ctrl-p to print it'}`,
      );
    },
  });
}

/** The tune's hits, holds and alternate chords are no part of a lick. */
function withPlainChords(sheet: Leadsheet): Leadsheet {
  return { ...sheet, alternates: [], chords: sheet.chords.map((chord) => ({ ...chord, marks: undefined })) };
}

/** The lick that is highlighted in the advice, over this tune's chords, or else the selection. */
export function drillLickOrSelection(editor: Editor): Editor {
  const { draft } = editor.document;
  const lick = highlighted(editor);
  const last = lick?.passage.melody?.notes.at(-1);
  if (lick && last) {
    const { sheet, part } = withPassage(draft, lick.passage, lick.from);
    const span = { from: lick.from, to: lick.from + last.slot + 1 };
    return openDrill(editor, { sheet: withPlainChords(sheet), part, span, name: lick.name });
  }
  if (!isRange(draft))
    throw new Refusal('select some notes to drill, or press l for advice and move onto a lick');
  return openDrill(editor, { sheet: draft.sheet, part: draft.part, span: spanOf(draft) });
}
