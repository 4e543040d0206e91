import type { Sound } from '../../midi/live/sound';
import { openPorts } from '../commands/dialogs/ports';
import { playRequest } from '../editor/playback';
import type { SoundEffect } from '../editor/state';
import type { Host } from './host';

export function makeSound(host: Host, sound: Sound, effect: SoundEffect): void {
  switch (effect.type) {
    case 'play':
      return sound.play(playRequest(host.editor));
    case 'stop':
      return sound.stop();
    case 'audition':
      return sound.audition(effect.request);
    case 'choose-output':
      return sound.chooseOutput(effect.choice);
    case 'choose-input':
      return sound.chooseInput(effect.name);
    case 'list-ports':
      return void sound.listPorts().then((ports) => host.change((editor) => openPorts(editor, ports)));
  }
}
