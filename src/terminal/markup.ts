import { styleText } from 'node:util';
import { DAY, HOUR, MINUTE, SECOND } from '../clock.js';
import type { Language } from '../language.js';

/** Who is looking, and on what. */
export interface Viewer {
  language: Language;
  zone: string;
  now: number;
  /** By mention, such as `<@local:john>`. */
  names: ReadonlyMap<string, string>;
  coloured: boolean;
}

type Style = Parameters<typeof styleText>[0];

export const paint = ({ coloured }: Pick<Viewer, 'coloured'>, style: Style, text: string): string =>
  coloured ? styleText(style, text) : text;

/** A model's or a file's text must not move the cursor or retitle the window. */
export const withoutControls = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, '');

const TIME_LOCALES = { en: 'en-GB', nb: 'nb-NO' };
const TIME_STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  t: { timeStyle: 'short' },
  T: { timeStyle: 'medium' },
  d: { dateStyle: 'short' },
  D: { dateStyle: 'long' },
  f: { dateStyle: 'long', timeStyle: 'short' },
  F: { dateStyle: 'full', timeStyle: 'short' },
};
const UNITS = [
  ['year', 365 * DAY],
  ['month', 30 * DAY],
  ['day', DAY],
  ['hour', HOUR],
  ['minute', MINUTE],
] as const;

function drawTime(at: number, style: string, { language, zone, now }: Viewer): string {
  const locale = TIME_LOCALES[language];
  if (style !== 'R') return new Intl.DateTimeFormat(locale, { ...TIME_STYLES[style], timeZone: zone }).format(at);
  const [unit, length] = UNITS.find(([, length]) => Math.abs(at - now) >= length) ?? ['second', SECOND];
  return new Intl.RelativeTimeFormat(locale).format(Math.round((at - now) / length), unit);
}

const MARK = new RegExp(
  [
    /\\(?<escaped>[^\p{L}\p{N}\s])/u,
    /```(?:\w*\n)?(?<block>.*?)\n?```/,
    /`(?<code>[^`\n]+)`/,
    /\[[\w.-]+\]\(<(?<link>https?:\/\/[^\s<>]+)>\)/,
    /<a?(?<emoji>:\w+:)\d+>/,
    /(?<url>https?:\/\/[^\s*]+)/,
    /<t:(?<seconds>-?\d{1,12})(?::(?<style>[tTdDfFR]))?>/,
    /<(?<sign>[@#])[!&]?(?<id>[\w:-]+)>/,
    /\*\*(?<bold>(?:\\.|[^\\\n])+?)\*\*/,
    /~~(?<struck>(?:\\.|[^\\\n])+?)~~/,
    /^#{1,3} (?<heading>[^\n]+)/,
    /^-# (?<small>[^\n]+)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gmsu',
);

/** Discord's markdown, as text for a terminal. */
export function drawMarkup(text: string, viewer: Viewer): string {
  const inner = (style: Style, part: string) => paint(viewer, style, drawMarkup(part, viewer));
  return withoutControls(text).replace(MARK, (whole, ...rest) => {
    const {
      escaped,
      link,
      emoji,
      block,
      code,
      seconds,
      style = 'f',
      sign,
      id,
      bold,
      struck,
      heading,
      small,
    } = rest.at(-1);
    if (escaped ?? link ?? emoji) return escaped ?? link ?? emoji;
    if (block ?? code) return viewer.coloured ? paint(viewer, 'cyan', block ?? code) : (block ?? whole);
    if (seconds) return drawTime(seconds * SECOND, style, viewer);
    if (sign) return paint(viewer, 'blue', sign + (viewer.names.get(whole) ?? id));
    if (bold ?? heading) return inner('bold', bold ?? heading);
    if (struck) return viewer.coloured ? inner('strikethrough', struck) : `~~${drawMarkup(struck, viewer)}~~`;
    return small ? inner('dim', small) : whole;
  });
}
