import { createHash } from 'node:crypto';
import { DAY, z } from 'portner';
import {
  absentMember,
  admin,
  defineRoute,
  HttpError,
  type Route,
  type RouteServices,
  serverDefaults,
  snowflake,
  spacesOf,
} from 'portner/internal';
import { versionOf } from './events/store.js';
import { calendarFileOf } from './ics/export.js';
import { FEED_PATH, spaceOfFeed } from './ics/feeds.js';
import { fromWall } from './recurrence/wall-clock.js';
import { CURSOR, jsonOf, pageOf } from './views/listing.js';

const PAGE_SIZE = 5000;
const USUAL_WINDOW = 366 * DAY;

const isoTime = z.union([
  z.iso.date(),
  z.iso.datetime({ offset: true, local: true }),
  z.iso.datetime({ offset: true, precision: -1 }),
]);

/** A plus that was not escaped in the address arrives as a space. */
const withPlus = (time: string) => time.replace(' ', '+');

const moment = z
  .string()
  .refine(
    (time) => isoTime.safeParse(withPlus(time)).success,
    'must be ISO 8601, such as 2027-03-22 or 2027-03-22T18:00:00Z',
  )
  .optional();

const occurrence = z.object({
  id: z.string(),
  title: z.string(),
  start: z.string().describe('An ISO instant, or a date when all-day'),
  end: z.string().describe('Exclusive. The same as `start` when no end was given'),
  allDay: z.boolean(),
});

const listing = {
  summary: "The occurrences of a channel's events in a window, in order",
  params: z.object({ channelId: snowflake }),
  querystring: z.object({
    from: moment.describe("Now if left out. A date, or a time without an offset, is in the server's zone"),
    to: moment.describe('Exclusive. A year after `from` if left out'),
    after: z.string().regex(CURSOR, 'must be left as `next` gave it').optional(),
  }),
  response: {
    200: z.object({
      events: z.array(occurrence),
      next: z.string().optional().describe(`The path of the next page, past ${PAGE_SIZE} occurrences`),
      known: z.literal(false).optional().describe('Present for a channel that the bot has never seen'),
    }),
  },
};

const feed = {
  summary: "A channel's calendar as iCalendar, for whoever has its secret address",
  params: z.object({ secret: z.string() }),
};

function instantOf(time: string, zone: string): number {
  if (/T.*[Z+-]/.test(withPlus(time))) return Date.parse(withPlus(time));
  return fromWall(Date.parse(time.includes('T') ? `${time}Z` : time), zone);
}

function listingRoute({ access, clock, config, database, directory }: RouteServices): Route {
  return defineRoute({
    path: '/api/calendar/:channelId/events',
    schema: listing,
    async handle({ params: { channelId }, query }) {
      const place = await directory.place(channelId);
      const { serverZone } = serverDefaults(await access.policy(database.read, place?.serverId ?? null), config);
      const from = query.from ? instantOf(query.from, serverZone) : clock.now();
      const to = query.to ? instantOf(query.to, serverZone) : from + USUAL_WINDOW;
      if (to < from) throw new HttpError(400, 'to: must not be before from');

      const spaces = place ? spacesOf(place) : [channelId];
      const { entries, next } = await pageOf(database.read, spaces, { from, to, size: PAGE_SIZE, after: query.after });
      const window = `from=${new Date(from).toISOString()}&to=${new Date(to).toISOString()}`;
      const body = {
        events: entries.map(jsonOf),
        next: next && `/api/calendar/${channelId}/events?${window}&after=${next}`,
        known: place ? undefined : (false as const),
      };
      return { body };
    },
  });
}

function feedRoute({ access, clock, database, directory }: RouteServices): Route {
  // Subscribers to one feed share one build, and only the latest is kept, so that memory stays bounded.
  let latest: { etag: string; file: ReturnType<typeof calendarFileOf> } | undefined;

  return defineRoute({
    path: FEED_PATH,
    schema: feed,
    ownSecret: true,
    async handle({ params, headers }) {
      const spaceId = await spaceOfFeed(database.read, params.secret);
      const place = spaceId ? await directory.place(spaceId) : undefined;
      const facts = place && (await access.facts(database.read, place, absentMember('')));
      // One answer for every cause, so that a dead address tells nothing about the channel.
      if (!place || !facts || facts.policy.inactive || !admin.skillWorks(facts, 'calendar')) {
        throw new HttpError(404, 'There is no calendar at this address. Ask an admin for a new one.');
      }
      // The file's zone definitions reach a number of years ahead, so it changes with the year too.
      const year = new Date(clock.now()).getUTCFullYear();
      const version = await versionOf(database.read, spacesOf(place));
      const digest = createHash('sha256').update([spaceId, place.name, year, version].join()).digest('base64url');
      const etag = `"${digest}"`;
      const caching = { etag, 'cache-control': 'private, no-cache', 'x-robots-tag': 'noindex' };
      if (headers['if-none-match'] === etag) return { status: 304, headers: caching };
      if (latest?.etag !== etag) latest = { etag, file: calendarFileOf(database.read, place, clock.now()) };
      const { content } = await latest.file.catch((error) => {
        latest = undefined;
        throw error;
      });
      return { headers: { ...caching, 'content-type': 'text/calendar; charset=utf-8' }, body: content };
    },
  });
}

export default (services: RouteServices): Route[] => [listingRoute(services), feedRoute(services)];
