import type { Leadsheet, Player } from './leadsheet';

export function isDirective(extra: string, name: string): boolean {
  return /^\(\s*([^\s()]+)/.exec(extra)?.[1] === name;
}

/** Drops what each part says about a key or a meter, which would contradict the sheet's new one. */
export function withoutDirective(sheet: Leadsheet, name: 'key' | 'meter'): Leadsheet {
  const clean = <T extends Player>(player: T): T => ({
    ...player,
    extras: player.extras.filter((extra) => !isDirective(extra, name)),
  });
  return { ...sheet, comping: clean(sheet.comping), parts: sheet.parts.map(clean) };
}
