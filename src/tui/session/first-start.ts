// The questions of the first start: the instrument, the sound, the staff and the user's iReal Pro playlist.
import { isLink } from '../../formats/formats';
import { BUILT_IN, SILENT, type Ports } from '../../midi/requests';
import { instrumentLabel, PLAYERS_INSTRUMENTS } from '../../model/theory/instruments';
import { Refusal } from '../../model/refusal';
import { capitalised } from '../../model/plain-text';
import { unquotedPath } from '../../storage/places';
import { STAFF_KINDS, type StaffKind } from '../../storage/settings';
import { INSTRUMENT_CHOICES } from '../commands/dialogs/instruments';
import { outputChoices } from '../commands/dialogs/ports';
import { ask, closeDialog, remember, say } from '../editor/editor';
import { instrumentOf } from '../editor/instrument';
import { openPageOf } from '../editor/page';
import { openPicker } from '../editor/picker';
import { stopPlaying } from '../editor/playback';
import type { Choice, Editor, Picker, PickerPage } from '../editor/state';
import { sampleSheet } from './start-screen';

const STEPS = ['Instrument', 'Sound', 'Staff', 'Tunes'] as const;
const TO_ASK_AGAIN = 'press : and choose "first start"';

type Question = Pick<Picker, 'title' | 'choices' | 'typed' | 'search'> &
  Pick<PickerPage, 'shows' | 'typing'> & {
    readonly index?: number;
  };

function skip(editor: Editor): Editor {
  return say(closeDialog(stopPlaying(editor)), `to be asked again in any tune, ${TO_ASK_AGAIN}`);
}

/** A question takes the place of the one before it, over whatever the first of them stood on. */
function askQuestion(
  editor: Editor,
  step: (typeof STEPS)[number],
  { shows, typing, ...list }: Question,
): Editor {
  const open = openPageOf(editor);
  return openPicker(editor, {
    ...list,
    behind: open?.page.steps ? open.behind : open,
    page: {
      steps: { names: STEPS, index: STEPS.indexOf(step) },
      typing,
      escape: { hint: 'skip all', run: skip },
      shows: (now, highlighted) => ({ sheet: sampleSheet(), ...shows(now, highlighted) }),
    },
  });
}

function askInstrument(editor: Editor): Editor {
  const own = PLAYERS_INSTRUMENTS.findIndex(({ name }) => name === instrumentOf(editor.settings).name);
  const choices = INSTRUMENT_CHOICES.map(({ action, ...choice }, index): Choice => ({
    ...choice,
    // Choosing the same one again would undo a range that the player has narrowed.
    action: (now) => askSound({ ...(index === own ? now : action(now)), message: undefined }),
  }));
  return askQuestion(editor, 'Instrument', {
    title: 'Welcome! What do you play?',
    choices,
    index: own,
    shows: (now, highlighted) => {
      const instrument =
        (highlighted && PLAYERS_INSTRUMENTS[choices.indexOf(highlighted)]) ?? instrumentOf(now.settings);
      const written = instrument.range
        ? `Tunes are shown for ${instrumentLabel(instrument)}, as above. Files and sound stay at concert pitch.`
        : 'Tunes are shown at concert pitch, as above.';
      return {
        tried: { instrument: instrument.name },
        text: ['Write and practise jazz solos, with advice and a band.', written],
      };
    },
  });
}

function playSample(editor: Editor): Editor {
  const playback = { sheet: sampleSheet(), recording: false, handsOn: Infinity, isTrial: true };
  return ask({ ...editor, playback }, { type: 'play' });
}

function aboutSound({ output }: Editor): string[] {
  if (!output) return ['Looking for somewhere to play…'];
  const { name, problem } = output;
  if (name === SILENT && problem)
    return [
      `There is no sound: ${problem}.`,
      'Connect speakers or a MIDI synth and start improvisor again. Linux needs PipeWire, PulseAudio or ALSA. All else works without sound.',
    ];
  if (name === SILENT)
    return ['Playing is silent, and the playhead still moves.', 'To hear the band, choose where it plays.'];
  const where = `The band plays through ${name === BUILT_IN ? 'the ' : ''}${name}.`;
  return [
    problem ? `${capitalised(problem)}. ${where}` : where,
    'If you hear nothing, turn up the volume, check which speakers your computer is using, or choose another way to play.',
  ];
}

function soundQuestion(editor: Editor, ports: Ports | undefined, index: number): Editor {
  // Once the band is playing, Return goes on.
  const listen = (now: Editor): Editor =>
    playSample(now.dialog?.kind === 'picker' ? { ...now, dialog: { ...now.dialog, index: 1 } } : now);
  const outputs = (ports ? outputChoices(editor, ports) : []).map(({ label, action }, place): Choice => ({
    label,
    key: place < 9 ? String(place + 1) : undefined,
    action: (now) => listen(action(stopPlaying(now))),
  }));
  return askQuestion(editor, 'Sound', {
    title: 'Can you hear the band?',
    index,
    choices: [
      { key: 'i', label: 'Play this tune', action: listen },
      { key: 'g', label: 'Go on', action: (now) => askStaff(stopPlaying(now)) },
      ...outputs,
    ],
    shows: (now) => ({ text: aboutSound(now) }),
  });
}

/** The ports join the list when the sound process has found them. */
function askSound(editor: Editor): Editor {
  const show = (now: Editor, ports: Ports): Editor => {
    const open = openPageOf(now);
    const isStillAsked = open === now.dialog && open?.page.steps?.index === STEPS.indexOf('Sound');
    return isStillAsked ? soundQuestion(now, ports, open.index) : now;
  };
  return ask(soundQuestion(editor, undefined, 0), { type: 'list-ports', show });
}

const STAVES: Readonly<Record<StaffKind, string>> = {
  compact: 'Text, with the most bars in sight.',
  large: 'Text, with a row for every line and space.',
  engraved: 'Real notation, in pictures that take a moment to load.',
};

function askStaff(editor: Editor): Editor {
  const whyNot = ({ graphics }: Editor, staff: StaffKind): string | undefined =>
    staff === 'engraved' && typeof graphics === 'string' ? graphics : undefined;
  const choices = STAFF_KINDS.map((staff, index): Choice => ({
    key: String(index + 1),
    label: capitalised(staff),
    action: (now) => {
      const reason = whyNot(now, staff);
      if (reason) throw new Refusal(`no engraved staff: ${reason}`);
      return askPlaylist(remember(now, { staff }));
    },
  }));
  return askQuestion(editor, 'Staff', {
    title: 'Which staff do you like?',
    choices,
    index: whyNot(editor, editor.settings.staff) ? 0 : STAFF_KINDS.indexOf(editor.settings.staff),
    shows: (now, highlighted) => {
      const staff = (highlighted && STAFF_KINDS[choices.indexOf(highlighted)]) ?? 'compact';
      const reason = whyNot(now, staff);
      if (!reason) return { tried: { staff }, text: [STAVES[staff], 'In a tune, S changes the staff.'] };
      return {
        tried: { staff },
        sheet: undefined,
        text: [`${capitalised(reason)}.`, 'Others do, such as kitty.'],
      };
    },
  });
}

function askPlaylist(editor: Editor): Editor {
  return askQuestion(editor, 'Tunes', {
    title: 'Bring in your iReal Pro playlist?',
    choices: [{ label: 'Not now', action: closeDialog }],
    typing: 'a path or link',
    search: () => [],
    typed: (text) => ({
      label: isLink(text) ? 'Import this link' : 'Import this file',
      action: (now) =>
        ask(now, { type: 'import', path: isLink(text) ? text : unquotedPath(text), afterwards: closeDialog }),
    }),
    shows: () => ({
      text: [
        'In iReal Pro, share a playlist as HTML, and send it to this computer.',
        'Type its path, drop it on this window, or paste an irealb:// link.',
      ],
    }),
  });
}

/** They count as asked from now on, however they end. */
export function startQuestions(editor: Editor): Editor {
  const stopped = stopPlaying(editor);
  return askInstrument(editor.settings.isNewUser ? remember(stopped, { isNewUser: undefined }) : stopped);
}

/** For a new user who has named a file, and so is not asked. It is said once, since that file is then a recent one. */
export function withFirstHint(editor: Editor): Editor {
  const { settings, message } = editor;
  if (!settings.isNewUser || settings.recentFiles.length > 0 || message?.isProblem) return editor;
  const hint = `for your instrument and real notation, ${TO_ASK_AGAIN}`;
  // A tune's comments can wait, but not what an import has left out.
  return say(editor, message && editor.document.file?.importedAs ? `${message.text} · ${hint}` : hint);
}
