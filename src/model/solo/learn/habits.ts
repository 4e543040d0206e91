import { sheetSlots } from '../../leadsheet/form';
import type { Leadsheet, Note } from '../../leadsheet/leadsheet';
import { settingOf, type Setting } from '../../lines/setting';
import { sum } from '../../sum';
import type { Habits, Vocabulary } from '../../vocabulary/vocabulary';
import { pulsesIn, REST, rhythmIn, RHYTHMS, type BeatRhythm } from '../habits/beats';
import { habitsBehind, type Decision } from '../habits/choice';
import { MOVES, pitchLeanings, REMEMBERED, situationOf } from '../habits/pitch-habits';
import { beatsSinceBreath, rhythmLeanings } from '../habits/rhythm-habits';

/** Beats of silence after which the player is laying out, and no longer taking a breath. */
const LAYING_OUT = 12;
/** Of each kind. More would take long and tell little more. */
const MOST_DECISIONS = 30_000;
/** So that one long solo does not drown the others. */
const MOST_OF_A_SOLO = 1_200;

const EIGHTHS = RHYTHMS.find(({ name }) => name === 'eighths') ?? REST;

function* rhythmDecisions(setting: Setting, notes: readonly Note[]): Generator<Decision> {
  const pulses = pulsesIn(setting.sheet, { from: notes[0]?.slot ?? 0, to: (notes.at(-1)?.slot ?? 0) + 1 });
  const rhythms = pulses.map((pulse) => rhythmIn(notes, pulse));
  const before: BeatRhythm[] = [];
  for (const [index, pulse] of pulses.entries()) {
    // Long and short, without the rest of a quarter-note triplet, is swing written out.
    const isSwung = rhythms[index]?.name === 'drag' && rhythms[index + 1]?.name !== 'drag-end';
    const rhythm = isSwung ? EIGHTHS : (rhythms[index] ?? REST);
    if (setting.chordScaleAt(pulse.from) && (before.at(-1) !== REST || beatsSinceBreath(before) < LAYING_OUT))
      yield { leanings: rhythmLeanings(setting, pulse, before), option: RHYTHMS.indexOf(rhythm) };
    before.push(rhythm);
  }
}

function* pitchDecisions(setting: Setting, notes: readonly Note[]): Generator<Decision> {
  const midis = notes.map(({ pitch }) => pitch.midi);
  const centre = sum(midis) / midis.length;
  const situations = notes.map((note, index) =>
    situationOf(setting, note, notes[index - 1], notes[index + 1]),
  );
  for (const [index, situation] of situations.entries()) {
    const option = MOVES.indexOf((midis[index] ?? NaN) - (midis[index - 1] ?? NaN));
    const heard = midis.slice(Math.max(0, index - REMEMBERED), index);
    if (situation && option >= 0)
      yield { leanings: pitchLeanings(situation, situations[index - 1], heard, centre), option };
  }
}

/** The habits of rhythm and pitch in every part of some sheets, starting from those of a vocabulary. */
export function learnHabits(vocabulary: Vocabulary, sheets: readonly Leadsheet[]): Habits {
  const decisions: Decision[] = [];
  for (const sheet of sheets) {
    const setting = settingOf(vocabulary, sheet, 0, { from: 0, to: sheetSlots(sheet) });
    for (const decide of [rhythmDecisions, pitchDecisions]) {
      let left = Math.min(MOST_OF_A_SOLO, MOST_DECISIONS / sheets.length);
      for (const { notes } of sheet.parts.filter((part) => part.notes.length > 0))
        for (const decision of decide(setting, notes)) {
          if (left-- <= 0) break;
          decisions.push(decision);
        }
    }
  }
  return habitsBehind(decisions, vocabulary.habits);
}
