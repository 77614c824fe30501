import type { Schedule } from '../../recurrence/index.js';

/** An event as a calendar file has it. */
export interface IcsEvent {
  uid: string;
  title: string;
  place?: string | null;
  description?: string | null;
  schedule: Schedule;
}

/** Why an entry of a file was left out. */
export type SkipReason =
  | 'notAnEvent'
  | 'cutOff'
  | 'noStart'
  | 'badTime'
  | 'badRule'
  | 'unbounded'
  | 'tooManyExceptions'
  | 'oddZone'
  | 'duplicate'
  | 'cancelled';

/** What was assumed about an event that was read all the same. */
export type Caveat = 'unknownZone' | 'longList';

/** Leaves one event out; the rest of the file is still read. */
export class Unreadable extends Error {
  constructor(readonly reason: SkipReason) {
    super(reason);
  }
}
