import bidiFactory from 'bidi-js';

/** Text that runs one way, in the order in which it is read. */
export interface DirectedText {
  readonly text: string;
  readonly isRightToLeft: boolean;
}

const bidi = bidiFactory();

/** A line's pieces from left to right, by Unicode's bidirectional algorithm. Brackets face the right way. */
export function byDirection(line: string): DirectedText[] {
  const embedding = bidi.getEmbeddingLevels(line);
  const { levels } = embedding;
  const mirrored = bidi.getMirroredCharactersMap(line, levels);
  const order = bidi.getReorderedIndices(line, embedding);
  const units = line.split('').map((unit, index) => mirrored.get(index) ?? unit);
  const starts = [...units.keys()].filter((index) => levels[index] !== levels[index - 1]);
  return starts
    .map((start, index) => ({
      text: units.slice(start, starts[index + 1]).join(''),
      isRightToLeft: (levels[start] ?? 0) % 2 === 1,
      place: order.indexOf(start),
    }))
    .sort((a, b) => a.place - b.place);
}
