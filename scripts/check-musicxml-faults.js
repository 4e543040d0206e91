// Reads MusicXML as another program would, sharing no code with the writer, and compares it with a sheet's JSON.

const WHOLE_NOTES = { whole: 1, half: 2, quarter: 4, eighth: 8 };
const SEMITONES = { C: 0, D: 2, E: 4, F: 5, G: 7, A: 9, B: 11 };
const SIGNS = { flat: -1, natural: 0, sharp: 1 };

const text = (xml, name) => new RegExp(`<${name}(?: [^>]*)?>([^<]*)<`).exec(xml)?.[1];
const number = (xml, name, otherwise = 0) => Number(text(xml, name) ?? otherwise);

/** The slots that a note's shape says that it lasts. */
function writtenSlots(note) {
  const type = text(note, 'type');
  const dotted = note.includes('<dot/>') ? 1.5 : 1;
  const slots = (480 / (WHOLE_NOTES[type] ?? parseInt(type))) * dotted;
  return (slots * number(note, 'normal-notes', 1)) / number(note, 'actual-notes', 1);
}

function signatureSign(step, fifths) {
  if ('FCGDAEB'.indexOf(step) < fifths) return 1;
  return 'BEADGCF'.indexOf(step) < -fifths ? -1 : 0;
}

function read(xml, barSlots, faults) {
  const fifths = number(xml, 'fifths');
  const measures = xml.split('<measure ').slice(1);
  const [notes, chords, tied] = [[], [], new Map()];
  measures.forEach((measure, bar) => {
    const fault = (what) => faults.push(`measure ${bar + 1}: ${what}`);
    const start = bar * barSlots;
    const signs = new Map();
    let slot = start;
    for (const [item, name] of measure.matchAll(/<(note|harmony|backup)[ >].*?<\/\1>/gs)) {
      const slots = number(item, 'duration');
      if (name === 'harmony') chords.push(slot + number(item, 'offset'));
      if (name === 'backup') {
        if (slot !== start + barSlots) fault('its upper stave does not add up');
        slot -= slots;
        signs.clear();
      }
      if (name !== 'note') continue;
      if (!item.includes('measure="yes"') && writtenSlots(item) !== slots)
        fault('a value is not its duration');
      const [step, alter, octave] = [text(item, 'step'), number(item, 'alter'), number(item, 'octave')];
      if (step) {
        const midi = 12 * (octave + 1) + SEMITONES[step] + alter;
        let note = { slot, midi, slots: 0 };
        if (item.includes('<tie type="stop"')) {
          note = tied.get(`${midi} ${slot}`) ?? note;
          if (!tied.delete(`${midi} ${slot}`)) fault('a tie comes from nowhere');
        } else {
          notes.push(note);
          if (text(item, 'accidental')) signs.set(step + octave, SIGNS[text(item, 'accidental')]);
          if (alter !== (signs.get(step + octave) ?? signatureSign(step, fifths)))
            fault('an accidental is missing');
        }
        note.slots += slots;
        if (item.includes('<tie type="start"')) tied.set(`${midi} ${slot + slots}`, note);
      }
      slot += slots;
    }
    if (slot !== start + barSlots) fault('it does not add up');
  });
  if (tied.size > 0) faults.push('a tie goes nowhere');
  return { measures: measures.length, notes: notes.sort((a, b) => a.slot - b.slot), chords };
}

/** What is wrong with the MusicXML of a sheet, a line for each fault. */
export function faultsOf(xml, sheet) {
  const barSlots = (480 * sheet.meter[0]) / sheet.meter[1];
  const start = (chorus) => chorus * sheet.bars * barSlots;
  const expected = {
    signature: [120, sheet.key, ...sheet.meter],
    measures: sheet.bars * sheet.parts.length,
    notes: sheet.parts.flatMap(({ notes }, chorus) =>
      notes.map(({ slot, midi, slots }) => ({ slot: start(chorus) + slot, midi, slots })),
    ),
    chords: sheet.parts.flatMap((_, chorus) => sheet.chords.map(({ slot }) => start(chorus) + slot)),
  };
  const faults = [];
  const found = {
    signature: ['divisions', 'fifths', 'beats', 'beat-type'].map((name) => number(xml, name)),
    ...read(xml, barSlots, faults),
  };
  const wrong = Object.keys(expected).filter(
    (key) => JSON.stringify(found[key]) !== JSON.stringify(expected[key]),
  );
  return [...faults, ...wrong.map((key) => `not the sheet's ${key}`)];
}
