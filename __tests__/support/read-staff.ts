// Reads a printed text staff as a player would. It knows the manual's signs, and nothing of the program.

const SIGNS = {
  unicode: {
    notes: 'od♩♪♬txyuv',
    rests: '╥╨ξγɣTXYUV',
    stems: ['└┴┘', '╘╧╛', '┕┷┙'],
    onLine: '●◆►■',
    upper: '▂▗╻▄',
    accidentals: '♭♮♯',
  },
  ascii: {
    notes: 'whqestxyuv',
    rests: 'WHQESTXYUV',
    stems: [],
    onLine: 'O@>X',
    upper: 'vwyY',
    accidentals: 'bn#',
  },
};
const IN_THE_TIME_OF = { 3: 2, 5: 4, 6: 4, 15: 8 };
const SEMITONES = [0, 2, 4, 5, 7, 9, 11];
const ORDER_OF_SHARPS = [3, 0, 4, 1, 5, 2, 6];
const letterOf = (step) => ((step % 7) + 7) % 7;

/** The step of each row: the clef names its own line, and a brace ends the upper stave. */
function stepsOf(rows) {
  const clefs = rows.flatMap((row, y) =>
    y > 0 && /^[├|][GF]/.test(row) ? [{ y, step: row[1] === 'G' ? 4 : -4 }] : [],
  );
  const stepsARow = /^.[─-]/.test(rows[clefs[0].y + 1]) ? 2 : 1;
  const brace = rows.findIndex((row) => row[0] === '{');
  return rows.map((_, y) => {
    const clef = y > brace ? clefs.at(-1) : clefs[0];
    return clef.step + (clef.y - y) * stepsARow;
  });
}

function octavesByColumn(row, direction, octaves) {
  if (!/^ +\d/.test(row)) return false;
  for (const { 0: run, 1: name, index } of row.matchAll(
    /(8v[ab]|(?:15|22|29|36|43|50|57|64|71)m[ab]|\d)[╌~]*/g,
  )) {
    const size = name.length > 1 || name === '8' ? (parseInt(name) - 1) / 7 : Number(name);
    for (let x = index; x < index + run.length; x++) octaves[x] = direction * size;
  }
  return true;
}

/** A system's notes and rests, each with its column, and its bar lines. */
function readSystem(rows, signs) {
  const rhythm = rows.at(-2).replace(/[⁰¹²³⁴⁵⁶]/g, (digit) => '⁰¹²³⁴⁵⁶'.indexOf(digit));
  const octaves = [];
  const first = octavesByColumn(rows[1], 1, octaves) ? 2 : 1;
  const last = rows.length - (octavesByColumn(rows.at(-3), -1, octaves) ? 4 : 3);
  const steps = stepsOf(rows);
  const top = rows.findIndex((row, y) => y > 0 && /^[┌|]/.test(row));
  const items = [...rows[top].matchAll(/(?<!^)[┬╥┐╖|H]/g)].map(({ index }) => ({
    x: index,
    isBarLine: true,
  }));

  const pitchAt = (x) => {
    for (let y = first; y <= last; y++) {
      const glyph = rows[y][x] ?? ' ';
      if (!(signs.onLine + signs.upper).includes(glyph)) continue;
      const step = steps[y] - (signs.upper.includes(glyph) ? 1 : 0) + 7 * (octaves[x] ?? 0);
      const accidental = signs.accidentals.indexOf(rows[y][x - 1]);
      return { step, accidental: accidental < 0 ? undefined : accidental - 1 };
    }
    throw new Error(`no head in column ${x} of\n${rows.join('\n')}`);
  };
  for (const match of rhythm.matchAll(/(?:(15|\d)\[)?([^ ─═━=-])([·.]*)([‿~]?)(\]?)/g)) {
    const [, opens, sign, dots, tie, closes] = match;
    const x = match.index + (opens ? opens.length + 1 : 0);
    const isRest = signs.rests.includes(sign);
    const stem = signs.stems.findIndex((stems) => stems.includes(sign));
    const halvings = stem >= 0 ? 3 + stem : (isRest ? signs.rests : signs.notes).indexOf(sign);
    items.push({ x, opens, closes, sign, halvings, dots: dots.length, tie, ...(!isRest && pitchAt(x)) });
  }

  items.sort((a, b) => a.x - b.x);
  // After the clef and after each bar line, a signature may stand before the first note's own signs.
  const stave = rows.slice(top, Math.min(last + 1, top + (steps[top] - steps[top + 1] === 1 ? 10 : 5)));
  const signed = items.flatMap((item, index) => {
    if (index > 0 && !items[index - 1].isBarLine) return [item];
    const columns = stave.map((row) => row.slice(index > 0 ? items[index - 1].x + 1 : 2, item.x - 1));
    const found = [...columns.join('')]
      .map((glyph) => signs.accidentals.indexOf(glyph))
      .filter((at) => at >= 0);
    const key = found.length > 0 || index === 0 ? found.reduce((sum, at) => sum + at - 1, 0) : undefined;
    const meter = columns.flatMap((row) => /\d+/.exec(row)?.[0] ?? []).map(Number);
    return [{ isSignature: true, key, meter: meter.length > 0 ? meter : undefined }, item];
  });
  return signed;
}

/** Gives each value of a bar its length in slots, and returns the silence before a pickup. */
function timeBar(bar, slots, mayBeShort) {
  let share = 1;
  for (const item of bar) {
    if (item.opens) share = IN_THE_TIME_OF[item.opens] / item.opens;
    item.slots = (480 / 2 ** item.halvings) * (2 - 0.5 ** item.dots) * share;
    if (item.closes) share = 1;
  }
  bar.forEach(({ sign }, index) => {
    if (!/\d/.test(sign)) return;
    const start = index - Math.floor((sign - 1) / 2);
    const each = (bar[start].slots * IN_THE_TIME_OF[sign]) / sign;
    for (const item of bar.slice(start, start + Number(sign))) item.slots = each;
  });
  if (bar.length === 1 && bar[0].step === undefined) bar[0].slots = slots;
  const total = bar.reduce((sum, item) => sum + item.slots, 0);
  if (mayBeShort && total < slots) return slots - total;
  if (!(Math.abs(total - slots) < 1e-6))
    throw new Error(`${bar.map(({ sign }) => sign).join('')} is no whole bar`);
  return 0;
}

/** The notes of one part, as [slot, MIDI pitch, slots]. */
export function readStaff(text, isAscii) {
  const rows = text
    .replace(/\p{Cc}\[\d+m/gu, '')
    .split('\n')
    .slice(0, -1);
  const starts = rows.flatMap((row, y) => (/^\d/.test(row) ? [y] : []));
  const systems = starts.map((y, index) =>
    readSystem(rows.slice(y, starts[index + 1]), isAscii ? SIGNS.ascii : SIGNS.unicode),
  );
  const notes = [];
  let [bar, time, isTied, key, meter] = [[], 0, false];
  for (const item of systems.flat()) {
    if (item.isSignature) [key, meter] = [item.key ?? key, item.meter ?? meter];
    else if (!item.isBarLine) bar.push(item);
    if (!item.isBarLine) continue;
    time += timeBar(bar, (480 * meter[0]) / meter[1], time === 0);
    const inKey = key < 0 ? ORDER_OF_SHARPS.slice(key) : ORDER_OF_SHARPS.slice(0, key);
    const inForce = new Map();
    for (const { step, accidental, slots, tie } of bar) {
      if (accidental !== undefined) inForce.set(step, accidental);
      const alteration = inForce.get(step) ?? (inKey.includes(letterOf(step)) ? Math.sign(key) : 0);
      if (isTied) notes.at(-1)[2] += slots;
      else if (step !== undefined)
        notes.push([time, 60 + 12 * Math.floor(step / 7) + SEMITONES[letterOf(step)] + alteration, slots]);
      time += slots;
      isTied = tie !== '';
    }
    bar = [];
  }
  return notes.map((note) => note.map(Math.round));
}
