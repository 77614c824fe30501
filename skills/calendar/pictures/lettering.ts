import { withoutLinks } from 'portner/internal';

export const TEXT_FONT = 'Inter';
const EMOJI_FONT = 'Noto Emoji';

const EMOJI = /\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|[\u2600-\u27bf\u{1f000}-\u{1faff}]|\u20e3/u;
/** More than fits any box, and few enough to measure quickly. */
const MAX_LETTERS = 200;

/** Widths in Inter as shares of the font size. They err on the wide side, since the renderer cannot measure. */
const WIDTHS: [RegExp, number][] = [
  [EMOJI, 1.3],
  [/[ijlI.,:;!'|’ ]/, 0.28],
  [/[ftr()[\]/]/, 0.4],
  [/[mMWÆŒæœ@%—…ЖШЩЮМФжшщюм]/, 0.96],
  [/1/, 0.46],
  [/w/, 0.84],
  [/[BEFJLPRSTZ]/, 0.65],
  [/\p{Lu}/u, 0.75],
  [/[\d#&+]/, 0.64],
  [/[\u0020-\u052f–]/, 0.59],
];

const segmenter = new Intl.Segmenter('en');

function lettersOf(text: string): string[] {
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function letterWidth(letter: string, size: number): number {
  return size * (WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 1);
}

export function widthOf(text: string, size: number): number {
  return lettersOf(text).reduce((sum, letter) => sum + letterWidth(letter, size), 0);
}

function countFitting(letters: string[], width: number, size: number): number {
  let used = 0;
  const overflow = letters.findIndex((letter) => {
    used += letterWidth(letter, size);
    return used > width;
  });
  return overflow < 0 ? letters.length : overflow;
}

/** One line's worth of a user's text: without what XML forbids or what would turn the writing direction. */
function plain(text: string): string {
  const spaced = withoutLinks(text).slice(0, MAX_LETTERS).replace(/\s+/g, ' ');
  return spaced.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, '').trim();
}

/** Breaks a text into lines no wider than `width`, at spaces where it can. What is cut off ends in an ellipsis. */
export function wrap(text: string, width: number, size: number, maxLines: number): string[] {
  const letters = lettersOf(plain(text));
  const fitting = countFitting(letters, width, size);
  if (fitting === letters.length) return [letters.join('')];
  const cut = (mark: string) => countFitting(letters, width - letterWidth(mark, size), size);
  if (maxLines === 1) return [`${letters.slice(0, cut('…')).join('').trimEnd()}…`];

  const space = letters.lastIndexOf(' ', fitting);
  const end = space > fitting / 4 ? space : cut('-');
  const line = letters.slice(0, end).join('') + (end === space ? '' : '-');
  return [line, ...wrap(letters.slice(end).join(''), width, size, maxLines - 1)];
}

export interface Style {
  size: number;
  fill: string;
  bold?: boolean;
  anchor?: 'start' | 'middle' | 'end';
}

/** Each emoji by itself, and the text between them. */
function runsOf(text: string): string[] {
  const marked = lettersOf(text).map((letter) => (EMOJI.test(letter) ? `\n${letter}\n` : letter));
  return marked.join('').split('\n').filter(Boolean);
}

/** SVG for a line on the baseline `y`. Emoji are placed apart: the renderer drops a line that holds a joined one. */
export function label(text: string, x: number, y: number, { size, fill, bold, anchor = 'start' }: Style): string {
  const style = `font-size="${size}" font-weight="${bold ? 600 : 400}" text-anchor="${anchor}" fill="${fill}"`;
  let svg = '';
  let left = x;
  for (const run of runsOf(text)) {
    const font = EMOJI.test(run) ? EMOJI_FONT : TEXT_FONT;
    const escaped = run.replace(/[&<>]/g, (char) => `&#${char.charCodeAt(0)};`);
    svg += `<text x="${left}" y="${y}" font-family="${font}" ${style} xml:space="preserve">${escaped}</text>`;
    left += widthOf(run, size);
  }
  return svg;
}
