import { toSeconds } from '../clock.js';
import type { Language, Words } from '../language.js';

// Replies are written in Discord's markdown. The terminal and the console draw the same markup their own way.

const URL_OR_MARK = /https?:\/\/[^\s<>[\]()`*|\\]+|<@!?[\w:-]+>|[\\*_~`|[\]<]|^[>#]|^-(?=#)/gm;

export interface PlainOptions {
  /** Keep line breaks, which otherwise become spaces. */
  multiline?: boolean;
  /** Show mentions of people as names. They notify nobody who is not in the reply's `pings`. */
  mentions?: boolean;
}

/** A person's text, escaped so that it shows as they wrote it. */
export function plain(text: string, { multiline, mentions }: PlainOptions = {}): string {
  return (multiline ? text : text.replace(/\s+/g, ' ')).replace(URL_OR_MARK, (found) =>
    found.startsWith('http') || (mentions && found.startsWith('<@'))
      ? found
      : `\\${found.replaceAll(/(?<=.)_/g, '\\_')}`,
  );
}

/** At most `max` UTF-16 units, ending in … when cut, and never inside a character. */
export function clip(text: string, max: number): string {
  return text.length <= max ? text : `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** A person's words, repeated back in a message about them. */
export const quoted = (text: string, max = 80): Words => {
  const shown = plain(clip(text, max), { mentions: true });
  return { en: `“${shown}”`, nb: `«${shown}»` };
};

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
