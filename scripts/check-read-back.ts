// Exports each leadsheet as MusicXML, as MIDI and for iReal Pro, reads it back, and names what differs.
import { readFileSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { throughIreal, throughMidi, throughMusicXml } from '../__tests__/support/read-back';
import { leadsheetFiles } from '../bench/measure';
import { readLeadsheet } from '../src/model/notation/read-leadsheet';

function difference(through, sheet) {
  try {
    const [music, back] = through(sheet);
    const aspect = Object.keys(music).find((name) => !isDeepStrictEqual(music[name], back[name]));
    if (!aspect) return undefined;
    const [ours, theirs] = [music, back].map((each) =>
      aspect === 'parts' ? each.parts.flat() : each[aspect],
    );
    const at = ours.findIndex((item, index) => !isDeepStrictEqual(item, theirs[index]));
    return `${aspect}: ${JSON.stringify(ours.at(at))} came back as ${JSON.stringify(theirs.at(at))}`;
  } catch (error) {
    return error.message;
  }
}

const files = leadsheetFiles();
for (const [name, through] of Object.entries({
  MusicXML: throughMusicXml,
  MIDI: throughMidi,
  iReal: throughIreal,
})) {
  let same = 0;
  for (const file of files) {
    const found = difference(through, readLeadsheet(readFileSync(file, 'utf8')).sheet);
    if (found) console.log(`${file}: ${name}: ${found}`);
    else same++;
  }
  console.log(`${name}: ${same} of ${files.length} read back the same`);
  if (same < files.length) process.exitCode = 1;
}
