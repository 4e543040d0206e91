// Puts a chord's function into a Roman numeral and into words.
import { asSigns } from '../theory/accidentals';
import { parseChordSymbol } from '../theory/chord-symbol';
import type { Tone } from '../theory/tone';
import { HALF_STEP_DOWN, motion } from './basic-chord';
import { centreName, degreeIn, type KeyCentre } from './key-centre';
import { isDiatonic, type Reading } from './reading';

const SHARP_NAMES: Readonly<Record<string, string>> = { bII: '#I', bIII: '#II', bVI: '#V', bVII: '#VI' };

function romanOf(key: KeyCentre, root: Tone, isMinor: boolean): string {
  const degree = degreeIn(key, root);
  return isMinor ? degree.toLowerCase() : degree;
}

/** The chord's kind without its tensions. */
function figureOf({ quality, top }: Reading, symbol: string): string {
  const chord = parseChordSymbol(symbol);
  const degrees = (chord?.over ?? chord)?.type?.degrees ?? [];
  if (quality === 'half-diminished') return '7b5';
  if (quality === 'diminished') return degrees.length > 3 ? 'o7' : 'o';
  if (quality === 'dominant')
    return degrees.includes('3') && chord?.bass !== (chord?.root ?? 0) + 2 ? '7' : '7sus';
  if (degrees.includes('7')) return quality === 'minor' ? 'M7' : 'maj7';
  if (degrees.includes('b7')) return '7';
  return top !== 'triad' && degrees.includes('6') ? '6' : degrees.includes('#5') ? '+' : '';
}

/** '/ii' for a chord that leads to ii, and nothing for one that leads home. */
function ofTarget({ key, target = key }: Reading): string {
  if (degreeIn(key, target.tonic) === 'I') return '';
  const isKeysMinor = isDiatonic(key, { root: target.tonic, quality: 'minor' });
  const isMinor = degreeIn(key, target.tonic) !== 'V' && (target.isMinor || isKeysMinor);
  return `/${romanOf(key, target.tonic, isMinor)}`;
}

/** A diminished chord is a sharp degree where the bass rises, as in C#o7 Dm7, and a flat one where it falls, as in Ebo7 Dm7. */
function passingDegree(reading: Reading): string {
  const { key, root, before, next } = reading;
  const degree = degreeIn(key, root);
  const rises = motion(next, reading) === HALF_STEP_DOWN || motion(reading, before) === HALF_STEP_DOWN;
  const isFlat = motion(reading, next) === HALF_STEP_DOWN || (degree === 'bIII' && !rises);
  return isFlat ? degree : (SHARP_NAMES[degree] ?? degree);
}

/** 'ii7', 'V7/ii', 'subV7', '#io7'. Degrees count on the major scale in minor keys too: E♭ in C minor is bIII. */
export function numeralOf(reading: Reading, symbol: string): string {
  const { key, root, quality } = reading;
  const figure = figureOf(reading, symbol);
  const plain = romanOf(key, root, quality !== 'major' && quality !== 'dominant') + figure;
  switch (reading.function) {
    case 'dominant':
      return `V${figure}${ofTarget(reading)}`;
    case 'substitute':
      return quality === 'dominant' ? `subV${figure}${ofTarget(reading)}` : plain;
    case 'backdoor':
      return `${quality === 'dominant' ? 'bVII' : 'iv'}${figure}${ofTarget(reading)}`;
    case 'two':
      return `ii${figure}${ofTarget(reading)}`;
    case 'passing':
      return passingDegree(reading).toLowerCase() + figure;
    default:
      return plain;
  }
}

/** What a chord does, in a few words: 'V of C minor'. */
export function functionName(reading: Reading): string {
  const { key, root, quality, target = key } = reading;
  const roman = asSigns(romanOf(key, root, quality !== 'major' && quality !== 'dominant'));
  return {
    tonic: `tonic of ${centreName(key)}`,
    diatonic: `${roman} of ${centreName(key)}`,
    borrowed: `${roman}, borrowed in ${centreName(key)}`,
    dominant: `V of ${centreName(target)}`,
    substitute: `tritone sub for ${quality === 'dominant' ? 'V' : 'ii'} of ${centreName(target)}`,
    backdoor: `backdoor to ${centreName(target)}`,
    two: `ii of ${centreName(target)}`,
    passing: `passing diminished in ${centreName(key)}`,
    blues: `${roman}7 of a blues`,
    suspended: `${roman}, suspended in ${centreName(key)}`,
    modal: 'modal',
  }[reading.function];
}
