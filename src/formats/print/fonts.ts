import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';

const installed = createRequire(import.meta.url).resolve;

const opened = new Map<string, Font | undefined>();

function bundledFont(file: string): Font {
  const font = opened.get(file) ?? (create(readFileSync(installed(file))) as Font);
  opened.set(file, font);
  return font;
}

export function jazzHand(): Font {
  return bundledFont('@vexflow-fonts/petalumascript/petalumascript.otf');
}

function codePoints(text: string): number[] {
  return [...new Set(text)].map((letter) => letter.codePointAt(0) ?? 0);
}

export function hasLetters(font: Font, text: string): boolean {
  return codePoints(text).every((code) => font.hasGlyphForCodePoint(code));
}

/** The installed font that fontconfig picks for a text, on systems that have fontconfig. */
function systemFont(text: string): Font | undefined {
  const charset = codePoints(text).map((code) => code.toString(16));
  const pattern = `:outline=true:color=false:variable=false:charset=${charset.join(' ')}`;
  const found = spawnSync('fc-match', ['-f', '%{file}\n%{index}', pattern], { encoding: 'utf8' });
  if (found.status !== 0) return undefined;
  if (!opened.has(found.stdout)) {
    const [file = '', index] = found.stdout.split('\n');
    try {
      const font = create(readFileSync(file));
      opened.set(found.stdout, 'fonts' in font ? font.fonts[Number(index)] : font);
    } catch {
      // It may be of a kind that PDF cannot hold.
      opened.set(found.stdout, undefined);
    }
  }
  return opened.get(found.stdout);
}

/** For what the jazz hand lacks. Ours has all of Latin, Greek, Cyrillic, Hebrew and Arabic, but no Chinese. */
export function plainFont(text: string): Font {
  const ours = bundledFont('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
  if (hasLetters(ours, text)) return ours;
  const theirs = systemFont(text);
  return theirs && hasLetters(theirs, text) ? theirs : ours;
}
