import type { ComponentChild } from 'preact';
import { formatDate, formatDistance, formatMoment } from '../language.js';
import { DiscordRoleName, PersonName, PlaceName } from './names.js';

const TOKEN =
  /\\([^\w\s]|_)|`([^`]+)`|\*\*((?:\\.|[^\\])+?)\*\*|^-# (.*)$|<(@&|@!?|#)([\w:-]+)>|<t:(-?\d{1,12})(?::(\w))?>|<a?(:\w+:)\d+>|\[([\w.-]+)\]\(<(https?:\/\/[^\s<>]+)>\)/gm;

function mentioned(kind: string, id: string) {
  if (kind === '#') return <PlaceName id={id} />;
  return kind === '@&' ? <DiscordRoleName id={id} /> : <PersonName id={id} />;
}

function moment(ms: number, style?: string): string {
  if (style === 'R') return formatDistance(ms);
  if (style === 't') return formatDate(ms, { timeStyle: 'short' });
  return style === 'd' || style === 'D' ? formatDate(ms, { dateStyle: 'medium' }) : formatMoment(ms);
}

function drawn(token: RegExpExecArray): ComponentChild {
  const [, escaped, code, bold, small, kind, id, seconds, style, emoji, label, address] = token;
  if (address)
    return (
      <a href={address} target="_blank" rel="noreferrer">
        {label}
      </a>
    );
  if (code) return <code>{code}</code>;
  if (bold) return <strong>{pieces(bold)}</strong>;
  if (small) return <small>{pieces(small)}</small>;
  if (kind && id) return <span class="mention">{mentioned(kind, id)}</span>;
  return seconds ? moment(Number(seconds) * 1000, style) : (emoji ?? escaped);
}

function pieces(text: string): ComponentChild[] {
  const all: ComponentChild[] = [];
  let from = 0;
  for (const token of text.matchAll(TOKEN)) {
    all.push(text.slice(from, token.index), drawn(token));
    from = token.index + token[0].length;
  }
  return [...all, text.slice(from)];
}

/** The bot's own words, which are in Discord's markdown. They become elements and text, never HTML. */
export const Markup = ({ text }: { text: string }) => <span class="markup">{pieces(text)}</span>;
