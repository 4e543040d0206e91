const FIRST_KEY = 35;
const NAMES = `Acoustic Bass Drum, Bass Drum 1, Side Stick, Acoustic Snare, Hand Clap, Electric Snare, Low Floor Tom,
  Closed Hi-Hat, High Floor Tom, Pedal Hi-Hat, Low Tom, Open Hi-Hat, Low-Mid Tom, Hi-Mid Tom, Crash Cymbal 1, High Tom,
  Ride Cymbal 1, Chinese Cymbal, Ride Bell, Tambourine, Splash Cymbal, Cowbell, Crash Cymbal 2, Vibraslap, Ride Cymbal 2,
  Hi Bongo, Low Bongo, Mute Hi Conga, Open Hi Conga, Low Conga, High Timbale, Low Timbale, High Agogo, Low Agogo, Cabasa,
  Maracas, Short Whistle, Long Whistle, Short Guiro, Long Guiro, Claves, Hi Wood Block, Low Wood Block, Mute Cuica,
  Open Cuica, Mute Triangle, Open Triangle`;

const bare = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
const KEYS = new Map(NAMES.split(',').map((name, index) => [bare(name), FIRST_KEY + index]));

/** The General MIDI key of a name or a number: drumKey('Side_Stick') is 37. */
export function drumKey(name: string): number | undefined {
  return /^\d+$/.test(name) && Number(name) <= 127 ? Number(name) : KEYS.get(bare(name));
}
