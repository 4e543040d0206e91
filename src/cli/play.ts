import { InvalidArgumentError, type Command } from 'commander';
import { MUSICIANS, type Musician } from '../model/band/cue';
import { MOST_PARTS } from '../model/leadsheet/leadsheet';
import { TEMPO } from '../model/notation/directive-values';
import { outputOptions, vocabOption, wholeNumber } from './options';
import type { PlayFlags } from './play-file';

function musicians(text: string, earlier: readonly Musician[] = []): Musician[] {
  const named = text.split(',').map((name) => MUSICIANS.find((musician) => musician === name.trim()));
  if (named.includes(undefined)) throw new InvalidArgumentError(`It takes any of ${MUSICIANS.join(', ')}.`);
  return [...earlier, ...named.filter((musician) => musician !== undefined)];
}

export function addPlay(program: Command): void {
  const command = program
    .command('play')
    .description('play a leadsheet without the editor')
    .argument('<file>', 'a leadsheet')
    .option('--part <n>', 'play only this chorus, counted from 1', wholeNumber(1, MOST_PARTS))
    .option('--tempo <bpm>', 'quarter notes a minute', wholeNumber(TEMPO.least, TEMPO.most))
    .option('--loop', 'repeat until control-c')
    .option('--count-in', 'start with a bar of clicks')
    .option('--mute <players>', `leave out any of ${MUSICIANS.join(',')}`, musicians)
    .option('--speed-up <bpm>', 'loop, this much faster each time', wholeNumber(-50, 50))
    .option('--key-step <semitones>', 'loop, this much higher each time', wholeNumber(-11, 11))
    .option('--trade-fours', 'take turns with the improviser, four bars each')
    .addOption(vocabOption())
    .action(async (file: string, flags: PlayFlags) => (await import('./play-file')).playFile(file, flags));
  for (const option of outputOptions()) command.addOption(option);
}
