import { Temporal } from 'temporal-polyfill';
import { calendarDate } from '../days.js';
import { zoneNamed, zoneOfPlace } from '../zones.js';
import { any, maybe, type Parser, pattern, rule } from './parser.js';
import type { Part } from './spec.js';
import { hyphen, literal, term, unlessNative } from './words.js';

const ISO =
  /(\d{4})-?(\d\d)-?(\d\d)(?:T| (?=[\d:.]+(?:Z|\+\d)))(\d\d)(?::?(\d\d)(?::?(\d\d)(?:\.\d{1,9})?)?)?(Z|[+-]\d\d(?::?\d\d)?)?(?:\[([\w/+-]{1,40})\])?/;

function isoPart([year, month, day, hour, minute = '00', second = '00', offset, name]: (string | undefined)[]):
  | Part
  | undefined {
  const zone = name && zoneNamed(name);
  if (Number(month) < 1 || Number(month) > 12 || Number(hour) > 23 || Number(minute) > 59) return undefined;
  if (name && !zone) return undefined;
  if (!offset) {
    const clock = { hour: Number(hour), minute: Number(minute), dial: '24h' } as const;
    return { day: calendarDate(Number(day), Number(month), Number(year)), clock, zone };
  }
  try {
    const instant = Temporal.Instant.from(`${year}-${month}-${day}T${hour}:${minute}:${second}${offset}`);
    return { moment: instant.epochMilliseconds, zone };
  } catch {
    return undefined;
  }
}

/** What programs write: ISO 8601, and Discord's own timestamps. */
export const stamp = any<Part>(
  rule([pattern(ISO)], ([fields]) => isoPart(fields)),
  rule([pattern(/<t:(\d{1,11})(?::[a-z])?>/)], ([[seconds]]) => ({ moment: Number(seconds) * 1000 })),
);

const LONGEST_ZONE_TOKENS = 9;

function lookedUp(lookUp: (text: string) => string | undefined): Parser<string> {
  return ({ source, tokens }, at) =>
    tokens.slice(at, at + LONGEST_ZONE_TOKENS).flatMap((last, index) => {
      const value = lookUp(source.slice(tokens[at]?.from, last.to));
      return value ? { value, end: at + index + 1, doubt: 0 } : [];
    });
}

// A city needs "time" after it, because "6pm in London" says where the event is.
const zoneName = any(
  unlessNative(lookedUp(zoneNamed)),
  rule([lookedUp((text) => zoneNamed(text) ?? zoneOfPlace(text)), maybe(hyphen), term('zoneTime')], ([zone]) => zone),
);

export const zone = any(rule([maybe(literal('in|i')), zoneName], ([, name]) => name));
