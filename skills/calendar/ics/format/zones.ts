import { DAY, HOUR } from 'portner';
import { fromWall } from '../../recurrence/wall-clock.js';
import type { Component } from './components.js';
import type { Pace } from './pace.js';
import { readOffset, readShifts, type Shift } from './zone-definition.js';

/** What a TZID stands for. */
export interface Clock {
  instant(wall: number): number;
  /** An IANA zone that keeps this clock's time from `wall` on, for a series to follow. */
  zoneFrom(wall: number): string | undefined;
}

const YEAR = 365 * DAY;
const COMPARED_YEARS = 4;

export function ianaClock(zone: string): Clock {
  return { instant: (wall) => fromWall(wall, zone), zoneFrom: () => zone };
}

function asIana(name: string): string | undefined {
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions();
    // Intl also takes abbreviations, and reads BST as Bangladesh.
    return name.includes('/') || /^(UTC|GMT|[CEW]ET)$|\d[A-Z]DT$/i.test(name) ? timeZone : undefined;
  } catch {
    return undefined;
  }
}

/** The zones of one calendar, by TZID. */
export class Zones {
  readonly #clocks = new Map<string, Promise<Clock | undefined>>();
  readonly #definitions: Map<string | undefined, Component>;

  constructor(
    calendar: Component,
    /** The importer's zone: the first guess for a zone that has no known name. */
    readonly home: string,
    private readonly pace: Pace,
  ) {
    const definitions = calendar.children.filter(({ name }) => name === 'VTIMEZONE');
    this.#definitions = new Map(definitions.map((one) => [one.text('TZID')?.replaceAll('"', '').toLowerCase(), one]));
  }

  /** Undefined when the name is unknown and the file does not define it. */
  clock(tzid: string): Promise<Clock | undefined> {
    const clock = this.#clocks.get(tzid) ?? this.#resolve(tzid);
    this.#clocks.set(tzid, clock);
    return clock;
  }

  async #resolve(tzid: string): Promise<Clock | undefined> {
    const iana = asIana(tzid);
    if (iana) return ianaClock(iana);

    const { WINDOWS_TO_IANA_MAP } = await import('windows-iana');
    const windows = WINDOWS_TO_IANA_MAP.filter(({ territory }) => territory === '001');
    const definition = this.#definitions.get(tzid.toLowerCase());
    const named =
      windows.find(({ windowsName }) => windowsName.toLowerCase() === tzid.toLowerCase())?.iana[0] ??
      zoneOfCity(definition?.text('X-LIC-LOCATION') ?? tzid);
    const others = [this.home, ...windows.map(({ iana: [zone] }) => zone), ...wholeHourZones()];

    const shifts = definition ? await readShifts(definition, this.pace) : [];
    if (shifts.length) return definedClock(shifts, named, others);
    if (named) return ianaClock(named);
    const offset = readOffset(/^\(?(?:UTC|GMT)? ?([+-][\d:.]+)\)?$/i.exec(tzid)?.[1]);
    return offset === undefined ? undefined : definedClock([{ at: -Infinity, offset }], undefined, others);
  }
}

function wholeHourZones(): string[] {
  return Array.from({ length: 27 }, (_, n) => `Etc/GMT${n < 14 ? '' : '+'}${n - 14}`);
}

/** Finds the zone in `/mozilla.org/20050126_1/Europe/Oslo` or `(UTC+01:00) Amsterdam, Berlin`. */
function zoneOfCity(name: string): string | undefined {
  const cityOf = (zone: string) => zone.slice(zone.lastIndexOf('/') + 1);
  const tail = name.split('/').slice(-2).join('/');
  const cities = name.split(/[/,)]/).map((part) => part.trim().replaceAll(' ', '_'));
  if (/\/utc$/i.test(name)) return 'UTC';
  return asIana(tail) ?? Intl.supportedValuesOf('timeZone').find((zone) => cities.includes(cityOf(zone)));
}

/** A zone that only the file defines. A series needs an IANA zone, so it gets one with the same clock changes. */
function definedClock(shifts: Shift[], named: string | undefined, others: string[]): Clock {
  const instant = (wall: number) => wall - (shifts.findLast(({ at }) => at <= wall)?.offset ?? 0);
  const matches = new Map<number, string | undefined>();

  function match(from: number): string | undefined {
    const changes = shifts.filter(({ at }) => at > from && at < from + COMPARED_YEARS * YEAR).slice(0, 20);
    const probes = [
      ...Array.from({ length: 4 * COMPARED_YEARS }, (_, quarter) => from + Math.round((quarter * 365) / 4) * DAY),
      ...changes.flatMap(({ at }) => [at - 3 * HOUR, at + 3 * HOUR]),
    ];
    const agrees = (zone: string, wall: number) => fromWall(wall, zone) === instant(wall);
    const share = (zone: string) => probes.filter((wall) => agrees(zone, wall)).length / probes.length;
    // Files define only the rules of their day, so a named zone knows better unless it is plainly another.
    if (named && share(named) > 0.6) return named;
    let best: { zone?: string; share: number } = { share: 0 };
    for (const zone of others) {
      const agreement = agrees(zone, from) ? share(zone) : 0;
      if (agreement === 1) return zone;
      if (agreement > best.share) best = { zone, share: agreement };
    }
    return best.zone;
  }

  return {
    instant,
    zoneFrom(wall) {
      const year = Math.floor(wall / YEAR);
      if (!matches.has(year)) matches.set(year, match(wall));
      return matches.get(year);
    },
  };
}
