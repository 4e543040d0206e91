// The dialog that chooses where sound goes and where MIDI comes from.
import { BUILT_IN, SILENT, type OutputChoice, type Ports } from '../../../midi/requests';
import { ask, remember } from '../../editor/editor';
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

export function openPorts(editor: Editor, ports: Ports): Editor {
  const { inputs, problem } = ports;
  const input = (name?: string): Choice => ({
    label: name === undefined ? 'Use no MIDI keyboard' : `Enter notes from ${name}`,
    aside: editor.input === name ? IN_USE : undefined,
    action: (now) => remember(ask(now, { type: 'choose-input', name }), { inputPort: name }),
  });
  return openPicker(editor, {
    title: 'Sound and MIDI ports',
    text: problem ? [problem] : undefined,
    choices: [...outputChoices(editor, ports), ...inputs.map(input), input()],
  });
}
