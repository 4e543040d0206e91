// The dialog that chooses where sound goes, and the MIDI keyboard and the microphone.
import { NO_MICROPHONE } from '../../../audio/microphone/device';
import type { MicrophoneNames } from '../../../audio/microphone/orders';
import { BUILT_IN, SILENT, type OutputChoice, type Ports } from '../../../midi/requests';
import { Refusal } from '../../../model/refusal';
import { ask, remember, say } from '../../editor/editor';
import { openPicker } from '../../editor/picker';
import type { Choice, Editor } from '../../editor/state';

const IN_USE = 'in use';

export function outputChoices(editor: Editor, { outputs, problem }: Ports): Choice[] {
  const output = (name: string, choice: OutputChoice): Choice => ({
    label: `Play through ${name}`,
    aside: editor.output?.name === name ? IN_USE : undefined,
    action: (now) => {
      const chosen = ask(now, { type: 'choose-output', choice });
      if (choice.kind === 'port') return remember(chosen, { outputPort: name, preferSynth: false });
      return choice.kind === 'synth' ? remember(chosen, { preferSynth: true }) : chosen;
    },
  });
  return [
    output(BUILT_IN, { kind: 'synth' }),
    ...outputs.map((name) => output(name, { kind: 'port', name })),
    ...(problem ? [] : [output('a virtual port named improvisor', { kind: 'virtual' })]),
    { ...output(SILENT, { kind: 'silent' }), label: 'Play silently' },
  ];
}

/** Choosing one does not open it. */
function microphoneChoices({ settings }: Editor, { names }: MicrophoneNames): Choice[] {
  const choice = (microphone: string | undefined, label: string): Choice => ({
    label,
    aside: settings.microphone === microphone ? IN_USE : undefined,
    action: (now) => {
      const chosen = remember(now, { microphone });
      return microphone === undefined
        ? chosen
        : say(chosen, 'R now records from the microphone, and ctrl-t is a tuner');
    },
  });
  return [
    ...(names.length > 0 ? [choice('', "Record from the system's own microphone")] : []),
    ...names.map((name) => choice(name, `Record from ${name}`)),
    ...(names.length > 0 || settings.microphone !== undefined
      ? [choice(undefined, 'Use no microphone')]
      : []),
  ];
}

export function openMicrophones(editor: Editor, _: Ports, microphones: MicrophoneNames): Editor {
  const choices = microphoneChoices(editor, microphones);
  if (choices.length === 0) throw new Refusal(microphones.problem ?? NO_MICROPHONE);
  return openPicker(editor, {
    title: 'Microphone',
    text: ['It is open only while you record or tune. No sound is stored unless you save it.'],
    choices,
  });
}

export function openPorts(editor: Editor, ports: Ports, microphones: MicrophoneNames): Editor {
  const { inputs, problem } = ports;
  const input = (name?: string): Choice => ({
    label: name === undefined ? 'Use no MIDI keyboard' : `Enter notes from ${name}`,
    aside: editor.input === name ? IN_USE : undefined,
    action: (now) => remember(ask(now, { type: 'choose-input', name }), { inputPort: name }),
  });
  return openPicker(editor, {
    title: 'Sound and MIDI ports',
    text: problem ? [problem] : undefined,
    choices: [
      ...outputChoices(editor, ports),
      ...inputs.map(input),
      input(),
      ...microphoneChoices(editor, microphones),
    ],
  });
}
