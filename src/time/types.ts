import type { Language, Words } from '../language.js';

export interface TimeContext {
  /** Epoch milliseconds. */
  now: number;
  /** An IANA zone. */
  zone: string;
  /** Breaks ties only: both languages are always understood. */
  language: Language;
}

export interface WhenContext extends TimeContext {
  /** The start of the event that is being moved. A time alone then refers to its day. */
  on?: number;
  /** What the time is for, since "at 8" is later for a dinner than for a breakfast. */
  title?: string;
  allowPast?: boolean;
}

export interface When {
  start: number;
  /** Exclusive. */
  end?: number;
  /** If so, `start` and `end` are midnights in `zone`. */
  allDay: boolean;
  /** The phrase's own zone, if it named one. */
  zone: string;
  /** An RFC 5545 value such as `FREQ=WEEKLY;BYDAY=TU;COUNT=5`. `start` is the first occurrence. */
  rrule?: string;
  /** What the phrase itself gave, so that "move Dinner to 7pm" can keep the date. */
  said: { date: boolean; time: boolean };
}

export interface Candidate {
  label: Words;
  /** Reads to exactly this candidate, with its end and recurrence. */
  phrase: string;
}

export type Reading =
  | { ok: true; when: When }
  | {
      ok: false;
      problem: Words;
      /** False when no time phrase was found at all. */
      understood: boolean;
      candidates: Candidate[];
    };
