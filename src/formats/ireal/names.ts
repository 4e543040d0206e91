import { plainText } from '../../model/plain-text';

/** iReal files a title under its first word after the article: 'Girl From Ipanema, The'. */
export function titleFrom(filed: string): string {
  return plainText(filed)
    .trim()
    .replace(/^(.+), (The|An?)$/, '$2 $1');
}

export function filedTitle(title: string): string {
  return title.replace(/^The (.+)$/, '$1, The');
}

/** The app keeps a name of two words surname first, and any other as it is. The same change goes both ways. */
export function turnedName(name: string): string {
  return plainText(name)
    .trim()
    .replace(/^([^\s,&/]+) ([^\s,&/(]+)$/, '$2 $1');
}
