/** Ways to write one thing, separated by `|`. */
export type Spellings = string;

export type Unit = 'seconds' | 'minutes' | 'hours' | 'days' | 'weeks' | 'months' | 'years';
export type Daypart = 'morning' | 'daytime' | 'afternoon' | 'evening' | 'night';

/** The small words of the grammar, each named for its English sense. */
export type Term =
  | 'a'
  | 'about'
  | 'after'
  | 'afterNext'
  | 'ago'
  | 'allDay'
  | 'am'
  | 'and'
  | 'at'
  | 'before'
  | 'between'
  | 'during'
  | 'end'
  | 'every'
  | 'everyOther'
  | 'for'
  | 'fortnight'
  | 'from'
  | 'fromNow'
  | 'halfPast'
  | 'halfTo'
  | 'in'
  | 'last'
  | 'midnight'
  | 'minutesPast'
  | 'minutesTo'
  | 'more'
  | 'nearest'
  | 'next'
  | 'nightBefore'
  | 'noon'
  | 'now'
  | 'oclock'
  | 'of'
  | 'on'
  | 'pm'
  | 'previous'
  | 'quarter'
  | 'sameTime'
  | 'sharp'
  | 'start'
  | 'the'
  | 'this'
  | 'throughout'
  | 'times'
  | 'until'
  | 'weekend'
  | 'weekNumber'
  | 'workday'
  | 'zoneTime';

/** Words that are no part of the grammar, and tell a title from a time. */
export type Cue =
  /** Speaks of time, but names none that can be worked out. */
  | 'vague'
  /** Wants a time word after it. */
  | 'qualifier'
  /** Ties one time to another. */
  | 'relation'
  /** Also an everyday word or a name. */
  | 'everyday'
  /** Opens a place, company or purpose. */
  | 'detail'
  /** Opens what a reminder is about. */
  | 'purpose'
  /** Is followed by a number that is no time. */
  | 'numbered'
  /** An ordinary word here, although a time word in the other language. */
  | 'native'
  /** Opens an end, a length or a repetition. */
  | 'extension'
  | 'place'
  | 'alternative'
  | 'morningEvent'
  | 'eveningEvent';

export interface Vocabulary {
  terms: Record<Term, Spellings>;
  cues: Record<Cue, Spellings>;
  /** Monday is 1. */
  weekdays: Record<number, Spellings>;
  months: Record<number, Spellings>;
  /** By days from today. */
  nearDays: Record<number, Spellings>;
  cardinals: Record<number, Spellings>;
  ordinals: Record<number, Spellings>;
  /** Amounts that only a unit can follow. */
  amounts: Record<number, Spellings>;
  /** Lengths said without a unit, by minutes. */
  shortWhiles: Record<number, Spellings>;
  units: Record<Unit, Spellings>;
  dayparts: Record<Daypart, Spellings>;
  partsOfToday: Partial<Record<Daypart, Spellings>>;
  frequencies: Partial<Record<Unit | 'fortnights', Spellings>>;
}

/** Numbers a space-separated list. */
export function counted(first: number, list: string, step = 1): Record<number, Spellings> {
  return Object.fromEntries(list.split(' ').map((spellings, index) => [first + index * step, spellings]));
}
