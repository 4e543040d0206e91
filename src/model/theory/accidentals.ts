// Flats and sharps as they are read, ♭ and ♯, and as they are typed, b and #.

/** In 'Bb', 'F#4' and 'Ebmaj7', but not in 'About'. */
const AFTER_NOTE = String.raw`(?<=(?<![\p{L}\d])[A-G])(?:bb?|##?)(?=(?:maj|min?|m|dim|aug|sus|add|alt|o|h)*(?:b\d|(?![a-z])))`;
/** In 'b9', 'C7#11' and 'bb7', but not in 'lick #1'. */
const BEFORE_DEGREE = String.raw`(?<!\p{L}(?<!m|maj|sus|add|alt))(?:bb?|#)(?=(?:[2-79]|1[13])(?!\d))`;
/** In 'bVII7' and '#io7', but not in 'subV7' or 'bird'. */
const BEFORE_NUMERAL = String.raw`(?<!\p{L})[b#](?=(?:[IV]+|[iv]+)(?:maj|o)?(?![a-z]))`;
const TYPED = new RegExp(`${AFTER_NOTE}|${BEFORE_DEGREE}|${BEFORE_NUMERAL}`, 'gu');

/** For text in which every b is a flat: 'b9,b13' is '♭9,♭13'. */
export function asSigns(text: string): string {
  return text.replaceAll('b', '♭').replaceAll('#', '♯');
}

/** The notes, chords, degrees and numerals of a sentence, to be read: 'the b9 of Bb7' is 'the ♭9 of B♭7'. */
export function withAccidentals(text: string): string {
  return text.replace(TYPED, asSigns);
}

/** As it is typed, sought and written in JSON: 'B♭ major' is 'Bb major'. */
export function asTyped(text: string): string {
  return text.replaceAll('♭', 'b').replaceAll('♯', '#');
}
