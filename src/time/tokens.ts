export interface Token {
  /** In lower case, without apostrophes. */
  text: string;
  kind: 'word' | 'digits' | 'mark';
  from: number;
  to: number;
}

// A word swallows the dot of "p.m.", the mark of "weeks'" and the hyphen of "twenty-one". Commas and brackets only separate.
const TOKEN = /(?<word>[\p{L}\p{M}]+(?:['’]\p{L}+)?)(?:\.|(?<=s)['’]|(?<=ty)-(?=\p{L}))?|(?<digits>\d+)|[^\s,()]/gu;

export function tokenize(source: string): Token[] {
  return Array.from(source.matchAll(TOKEN), ({ 0: whole, index, groups }) => ({
    text: (groups?.word?.replace(/['’]/, '') ?? whole.replace(/[–—−]/, '-')).normalize().toLowerCase(),
    kind: groups?.word ? 'word' : groups?.digits ? 'digits' : 'mark',
    from: index,
    to: index + whole.length,
  }));
}
