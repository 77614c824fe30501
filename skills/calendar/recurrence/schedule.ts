/** When something takes place, in epoch milliseconds. `end` is exclusive; all-day times are midnights in the zone. */
export interface Period {
  start: number;
  end: number;
  allDay: boolean;
}

/** One occurrence of a series that differs from the rest. A text that is left out is the event's own. */
export interface Override extends Period {
  title?: string;
  place?: string;
  description?: string;
}

/** When an event takes place. `start` and `end` are those of its first occurrence. */
export interface Schedule extends Period {
  /** The IANA zone whose wall clock a series follows. */
  zone: string;
  /** The value of an RFC 5545 RRULE, such as `FREQ=WEEKLY;INTERVAL=2;COUNT=6`. */
  rrule?: string | null;
  /** Starts beyond those that the rule gives. */
  extraDates?: readonly number[] | null;
  /** Original starts that do not take place. A skip wins over an override. */
  skippedDates?: readonly number[] | null;
  /** By original start. */
  overrides?: Readonly<Record<string, Override>> | null;
}

export interface Occurrence extends Override {
  /** Names the occurrence within its event, and stays the same when the occurrence is moved. */
  originalStart: number;
}

export function isSeries({ rrule, extraDates }: Schedule): boolean {
  return Boolean(rrule || extraDates?.length);
}
