import { toSeconds } from '../clock.js';
import type { Language, Words } from '../language.js';

// Replies are written in Discord's markdown. The terminal and the console draw the same markup their own way.

/** A web address may hold brackets in pairs, and leaves the punctuation after it to the sentence. */
const ADDRESS = /https?:\/\/(?:[^\s<>()"“”«»]|\([^\s<>()]*\))*(?:[^\s<>()"“”«».,:;'!?*|`~\]\\]|\([^\s<>()]*\))/.source;
const WEB_LINK = `<${ADDRESS}>|${ADDRESS}`;
const EMOJI = /<a?:(\w{1,32}):\d{1,20}>/.source;
const MENTION = /<(@[!&]?|#)[\w:-]{1,80}>/.source;
const TIME = /<t:(-?\d{1,12})(?::\w)?>/.source;

const SPECIAL = new RegExp([WEB_LINK, EMOJI, MENTION, /[\\*_~`|[\]<]|^[>#]|^-(?=#)/.source].join('|'), 'gm');
/** What means something else, or nothing, when it is cut in two. */
const INDIVISIBLE = new RegExp(
  [`\\[[\\w.-]+\\]\\(<${ADDRESS}>\\)`, WEB_LINK, EMOJI, MENTION, TIME, '\\\\.'].join('|'),
  'g',
);
const DRAWN = new RegExp([WEB_LINK, EMOJI, MENTION].join('|'), 'g');

const isWebLink = (found: string) => /^<?http/.test(found);
const percentEncoded = (mark: string) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`;

export interface PlainOptions {
  /** Keep line breaks, which otherwise become spaces. */
  multiline?: boolean;
  /** Show mentions of people as names. They notify nobody who is not in the reply's `pings`. */
  mentions?: boolean;
}

/** A person's text, escaped so that it shows as they wrote it, with its emoji and its links to channels and roles. */
export function plain(text: string, { multiline, mentions }: PlainOptions = {}): string {
  return (multiline ? text : text.replace(/\s+/g, ' ')).replace(SPECIAL, (found) => {
    // A backslash would become part of the address.
    if (isWebLink(found)) return found.replace(/[[\]*|`\\]/g, percentEncoded);
    const isDrawn = found.length > 1 && (mentions || !/^<@(?!&)/.test(found));
    return isDrawn ? found : `\\${found.replaceAll(/(?<=.)_/g, '\\_')}`;
  });
}

/** The last place up to `at` where a cut breaks no character, escape, mention, emoji or web address. */
export function safeCut(text: string, at: number): number {
  for (const { 0: found, index } of text.matchAll(INDIVISIBLE)) {
    if (index >= at) break;
    // What follows an address directly is read as part of it.
    if (index + found.length + Number(found.startsWith('http')) > at) return index;
  }
  return /[\ud800-\udbff]/.test(text.charAt(at - 1)) ? at - 1 : at;
}

/** At most `max` UTF-16 units, ending in … when cut. A mention, emoji or web address stays whole or goes. */
export function clip(text: string, max: number): string {
  return text.length <= max ? text : `${text.slice(0, safeCut(text, max - 1))}…`;
}

const MENTION_WIDTH = 10;

function hostOf(address: string): string {
  const host = URL.canParse(address) ? new URL(address).hostname.replace(/^www\./, '') : '';
  return /^[a-z\d.-]+$/.test(host) ? host : 'link';
}

function shortForm(found: string): { markup: string; width: number } {
  if (!isWebLink(found)) return { markup: found, width: /^<a?:/.test(found) ? 2 : MENTION_WIDTH };
  const address = plain(found).replace(/^<|>$/g, '');
  const label = hostOf(address);
  return { markup: `[${label}](<${address}>)`, width: label.length };
}

/**
 * A person's text as `plain` shows it, in about `max` characters on the screen. In a text that is too long, a web
 * address becomes a link that is labelled with its host.
 */
export function excerpt(text: string, max: number, { multiline }: Pick<PlainOptions, 'multiline'> = {}): string {
  const shown = (part: string) => plain(part, { multiline, mentions: true });
  if (text.length <= max) return shown(text);
  let [result, from, room] = ['', 0, max];
  for (const { 0: found, index } of text.matchAll(DRAWN)) {
    const before = text.slice(from, index);
    const { markup, width } = shortForm(found);
    if (before.length + width >= room) return result + shown(clip(`${before}…`, room));
    result += shown(before) + markup;
    room -= before.length + width;
    from = index + found.length;
  }
  return result + shown(clip(text.slice(from), room));
}

/** A person's words, repeated back in a message about them. */
export const quoted = (text: string, max = 80): Words => {
  // Discord would take the closing quote for a part of the address.
  const shown = excerpt(text, max).replace(/https?:\/\/[^\s<>]+/g, (found, at, all) =>
    at + found.length === all.length ? `${found} ` : found,
  );
  return { en: `“${shown}”`, nb: `«${shown}»` };
};

/** Whether a text names a person, role or channel by id. */
export const hasMention = (text: string): boolean => new RegExp(`(?<!\\\\)${MENTION}`).test(text);

/** For where nothing is drawn, such as a button or a picture: an emoji by its name, and no raw id. */
export const withoutIds = (text: string): string =>
  text
    .replace(new RegExp(EMOJI, 'g'), ':$1:')
    .replace(new RegExp(MENTION, 'g'), (_, sign: string) => `${sign.charAt(0)}…`);

/** For a text that may be cut anywhere: as `withoutIds`, and a web address by its host. */
export const withoutLinks = (text: string): string =>
  withoutIds(text).replace(new RegExp(WEB_LINK, 'g'), (found) => hostOf(found.replace(/^<|>$/g, '')));

export const mention = (userId: string): string => `<@${userId}>`;
export const roleMention = (roleId: string): string => `<@&${roleId}>`;
export const channelMention = (channelId: string): string => `<#${channelId}>`;

/** A moment that each reader sees in their own zone. */
export const timestamp = (ms: number, style: 't' | 'd' | 'D' | 'f' | 'F' | 'R' = 'f'): string =>
  `<t:${toSeconds(ms)}:${style}>`;

/** The same words built once for each language. */
export const inBoth = (build: (language: Language) => string): Words => ({ en: build('en'), nb: build('nb') });

/** "a, b and c", or with `or`. */
export function listed(items: readonly string[], language: Language, joint: 'and' | 'or' = 'and'): string {
  const word = { and: { en: 'and', nb: 'og' }, or: { en: 'or', nb: 'eller' } }[joint][language];
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${word} ${items.at(-1)}`;
}
