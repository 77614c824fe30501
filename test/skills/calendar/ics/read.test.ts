import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readCalendarFile } from '../../../../skills/calendar/ics/format/read.js';
import { dateAt, occurrences } from '../../../../skills/calendar/recurrence/index.js';
import { americanZone, calendar, event, lines } from './files.js';

const read = (content) => readCalendarFile(Buffer.from(content), 'Europe/Oslo');

/** The first occurrences of a file's only event, as UTC times or as dates. */
async function times(content, edge = 'start') {
  const { events, skipped } = await read(calendar(content));
  expect(skipped).toEqual([]);
  const { schedule } = events[0];
  return (await occurrences(schedule, 0, Infinity, 4)).map((one) =>
    one.allDay ? dateAt(one[edge], schedule.zone) : new Date(one[edge]).toISOString().slice(0, 16),
  );
}

const START = 'DTSTART;TZID=Europe/Oslo:20270104T180000';
const DATE = 'DTSTART;VALUE=DATE:20270104';

describe('zones', () => {
  test.each([
    ['an IANA name', 'TZID=America/New_York', '2027-07-01T22:00'],
    ['a Windows name', 'TZID="Pacific Standard Time"', '2027-07-02T01:00'],
    ['a name with a vendor prefix', 'TZID=/example.org/2005_1/Europe/Helsinki', '2027-07-01T15:00'],
    ['a list of cities', 'TZID="(UTC+09:00) Osaka, Sapporo, Tokyo"', '2027-07-01T09:00'],
    ['a list of cities without quotes', 'TZID=(UTC+00:00) Dublin, Edinburgh', '2027-07-01T17:00'],
    ['an offset', 'TZID=GMT+0530', '2027-07-01T12:30'],
    ['no zone', 'VALUE=DATE-TIME', '2027-07-01T16:00'],
  ])('a time with %s is placed without a definition', async (_, parameter, start) => {
    expect(await times(event('a', `DTSTART;${parameter}:20270701T180000`))).toEqual([start]);
  });

  test('a series in a zone that only the file defines follows its clock changes', async () => {
    const weekly = event(
      'a',
      'DTSTART;TZID="Home, sweet home":20270301T120000',
      'RRULE:FREQ=WEEKLY;COUNT=3',
      'EXDATE;TZID="Home, sweet home":20270308T120000',
    );
    expect(await times([americanZone('Home\\, sweet home', '-0600', '-0500'), weekly])).toEqual([
      '2027-03-01T18:00',
      '2027-03-15T17:00',
    ]);
  });

  test('a definition wins over a Windows name that it plainly contradicts', async () => {
    const tzid = 'GMT Standard Time';
    const daily = event('a', `DTSTART;TZID=${tzid}:20270301T120000`, 'RRULE:FREQ=DAILY;COUNT=2');
    expect(await times([americanZone(tzid, '-0500', '-0400'), daily])).toEqual([
      '2027-03-01T17:00',
      '2027-03-02T17:00',
    ]);
  });

  test('X-WR-TIMEZONE places floating times and carries a UTC series over a clock change', async () => {
    const zone = 'X-WR-TIMEZONE:America/New_York';
    expect(await times([zone, event('a', 'DTSTART:20270308T120000')])).toEqual(['2027-03-08T17:00']);
    const weekly = event('a', 'DTSTART:20270308T170000Z', 'RRULE:FREQ=WEEKLY;COUNT=2');
    expect(await times([zone, weekly])).toEqual(['2027-03-08T17:00', '2027-03-15T16:00']);
    expect(await times(weekly)).toEqual(['2027-03-08T17:00', '2027-03-15T17:00']);
  });

  test.each(['Middle Earth', 'BST'])('the unknown zone %s is read as the home zone, with a caveat', async (tzid) => {
    const { events } = await read(calendar(event('a', `DTSTART;TZID=${tzid}:20270104T180000`)));
    expect(events).toMatchObject([{ caveats: ['unknownZone'], schedule: { start: Date.UTC(2027, 0, 4, 17) } }]);
  });
});

test.each([
  ['DTEND in another zone', [START, 'DTEND;TZID=Europe/London:20270104T190000'], '2027-01-04T19:00'],
  ['DURATION', [START, 'DURATION:PT1H30M'], '2027-01-04T18:30'],
  ['DURATION in days over a clock change', ['DTSTART:20270327T120000', 'DURATION:P1D'], '2027-03-28T10:00'],
  ['no end', [START], '2027-01-04T17:00'],
  ['an end before its start', [START, 'DTEND:20260101T000000Z'], '2027-01-04T17:00'],
  ['a date alone', ['DTSTART:20270104'], '2027-01-05'],
  ['the same date twice', [DATE, 'DTEND;VALUE=DATE:20270104'], '2027-01-05'],
  ['a date and weeks', [DATE, 'DURATION:P2W'], '2027-01-18'],
])('an event with %s ends when it should', async (_, content, end) => {
  expect(await times(event('a', content), 'end')).toEqual([end]);
});

describe('series', () => {
  const DAILY = 'RRULE:FREQ=DAILY;COUNT=3';
  const days = async (...content) => (await times(content)).map((time) => time.slice(8));

  test.each([
    ['stray spaces, case and semicolons', ['RRULE:freq=weekly; BYDAY=MO, WE;COUNT=2;X-NAME=1;'], [4, 6]],
    ['a count of -1', ['RRULE:FREQ=DAILY;COUNT=-1;UNTIL=20270105'], [4, 5]],
    ['both a count and an end', ['RRULE:FREQ=DAILY;COUNT=2;UNTIL=20280101T000000Z'], [4, 5]],
    ['a start that the rule does not give', ['RRULE:FREQ=WEEKLY;BYDAY=FR;COUNT=2'], [4, 8]],
    ['an empty rule', ['RRULE:'], [4]],
    ['a rule that never fits', ['RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30'], [4]],
    ['two rules', ['RRULE:FREQ=WEEKLY;COUNT=2', 'RRULE:FREQ=DAILY;COUNT=2'], [4, 5, 11]],
    ['an exception rule', [DAILY, 'EXRULE:FREQ=WEEKLY;BYDAY=TU;UNTIL=20270201'], [4, 6]],
    ['exceptions in UTC and as a date', [DAILY, 'EXDATE:20270104T170000Z,', 'EXDATE;VALUE=DATE:20270106'], [5]],
    ['extra dates', ['RDATE:20270109T170000Z,20270102T180000', 'RDATE;VALUE=DATE:20270120'], [2, 4, 9, 20]],
  ])('a series with %s has the right days', async (_, content, expected) => {
    expect(await days(event('a', START, content))).toEqual(expected.map((day) => `${`${day}`.padStart(2, '0')}T17:00`));
  });

  test('an extra period has its own length', async () => {
    const periods = 'RDATE;VALUE=PERIOD:20270105T100000Z/PT2H,20270106T100000Z/20270106T130000Z';
    expect((await times(event('a', START, periods), 'end')).slice(1)).toEqual(['2027-01-05T12:00', '2027-01-06T13:00']);
  });

  test('an all-day series takes exceptions that are written as times', async () => {
    const exceptions = ['EXDATE;TZID=Asia/Tokyo:20270104T000000', 'EXDATE:20270104T230000Z'];
    expect(await days(event('a', DATE, DAILY, exceptions))).toEqual(['06']);
  });

  test('occurrences are moved and cancelled by their latest revision, wherever it stands', async () => {
    const change = (day, ...content) => event('a', `RECURRENCE-ID:202701${day}T170000Z`, content);
    expect(
      await days(
        change('05', 'DTSTART:20270120T100000Z', 'SEQUENCE:2'),
        event('a', START, DAILY),
        change('05', 'DTSTART:20270119T100000Z', 'SEQUENCE:1'),
        change('06', 'STATUS:CANCELLED'),
      ),
    ).toEqual(['04T17:00', '20T10:00']);
  });

  test('a change to this and later occurrences moves them all', async () => {
    const change = event('a', 'RECURRENCE-ID;RANGE=THISANDFUTURE:20270105T170000Z', 'DTSTART:20270105T190000Z');
    expect(await days(event('a', START, DAILY), change)).toEqual(['04T17:00', '05T19:00', '06T19:00']);
  });

  test('occurrences without their series are events all the same', async () => {
    const lone = (day) => event('a', `RECURRENCE-ID:202701${day}T170000Z`, `DTSTART:202701${day}T190000Z`);
    expect(await days(lone('12'), lone('05'))).toEqual(['05T19:00', '12T19:00']);
  });
});

describe('what is left out', () => {
  test.each([
    ['noStart', []],
    ['badTime', ['DTSTART:20270231T100000']],
    ['badRule', [START, 'RRULE:FREQ=FORTNIGHTLY']],
    ['badRule', [START, 'RRULE:FREQ=WEEKLY;BYDAY=XX']],
    ['badRule', [START, 'RRULE:FREQ=WEEKLY;UNTL=20270301']],
    ['unbounded', [START, 'RRULE:FREQ=SECONDLY']],
    ['unbounded', [START, 'RRULE:FREQ=MINUTELY;UNTIL=20990101']],
    ['unbounded', [START, 'RRULE:FREQ=DAILY;COUNT=999999999']],
    ['unbounded', [START, 'RRULE:FREQ=YEARLY;BYHOUR=1,2,3,4,5;BYMINUTE=1,2,3,4,5']],
    ['tooManyExceptions', [START, `EXDATE:${'20270104,'.repeat(5001)}`]],
    ['oddZone', ['DTSTART;TZID=GMT+0117:20270104T180000', 'RRULE:FREQ=DAILY']],
    ['cancelled', [START, 'STATUS:CANCELLED']],
  ])('an event is skipped as %s, and the next is still read', async (reason, content) => {
    expect(await read(calendar(event('bad', content), event('good', START)))).toMatchObject({
      events: [{ title: 'good' }],
      skipped: [{ title: 'bad', reason }],
    });
  });

  test('a task, an older revision and an event that is cut off are named', async () => {
    const task = ['BEGIN:VTODO', 'SUMMARY:Sweep', 'END:VTODO'];
    const revisions = [event('a', START), event('a', DATE, 'SEQUENCE:1')];
    const { events, skipped } = await read(lines('BEGIN:VCALENDAR', task, revisions, 'BEGIN:VEVENT', START));
    expect(events).toMatchObject([{ schedule: { allDay: true } }]);
    expect(skipped.map(({ reason }) => reason)).toEqual(['notAnEvent', 'duplicate', 'cutOff']);
  });

  test('a file that is too big, too full or no calendar is refused', async () => {
    expect(await read(Buffer.alloc(5 * 1024 * 1024 + 1))).toBe('tooBig');
    expect(await read(calendar(Array.from({ length: 10_001 }, (_, n) => event(n, START))))).toBe('tooMany');
    expect(await read('Subject,Start Date\nDinner,2027-01-04')).toBe('notACalendar');
  });
});

describe('text', () => {
  const file = calendar(event('a', START, 'SUMMARY;LANGUAGE=nb:Blåbær\\, tur\\; d', ' el 2\\nC:\\\\ny'));
  const cutAt = Buffer.from(file).indexOf('å') + 1;
  const foldedInLetter = [
    Buffer.from(file).subarray(0, cutAt),
    Buffer.from('\r\n '),
    Buffer.from(file).subarray(cutAt),
  ];

  test.each([
    ['line feeds', file.replaceAll('\r\n', '\n')],
    ['carriage returns', file.replaceAll('\r\n', '\r')],
    ['blank lines', file.replaceAll('\r\n', '\r\n\r\n')],
    ['UTF-16', Buffer.from(`\ufeff${file}`, 'utf16le')],
    ['Windows-1252', Buffer.from(file, 'latin1')],
    ['a fold inside a letter', Buffer.concat(foldedInLetter)],
    ['a NUL in a text', file.replace('tur', 'tur\0')],
    ['a line of nonsense', file.replace('UID', 'nonsense\r\nX-A;B:"\r\nUID')],
    ['an alarm that never ends', file.replace('END:VEVENT', 'BEGIN:VALARM\r\nSUMMARY:Ring\r\nEND:VEVENT')],
    ['no calendar around the event', file.replace(/\w+:VCALENDAR/g, '')],
  ])('a file with %s reads the same', async (_, content) => {
    expect((await read(content)).events).toMatchObject([{ title: 'Blåbær, tur; del 2\nC:\\ny' }]);
  });

  test('quoted-printable text of an old phone is decoded', async () => {
    const old = calendar(event('a', START, 'SUMMARY;ENCODING=QUOTED-PRINTABLE:Bl=C3=A5=', 'b=C3=A6r'));
    expect((await read(old)).events).toMatchObject([{ title: 'Blåbær' }]);
  });

  test('an event without a UID gets the same one each time', async () => {
    const bare = calendar(event('', START), event('', DATE));
    const uids = async () => (await read(bare)).events.map(({ uid }) => uid);
    expect(new Set([...(await uids()), ...(await uids())]).size).toBe(2);
  });
});

test('a damaged file is read or refused, and what is read can be listed', async () => {
  const whole = calendar(
    americanZone('Own', '-0500', '-0400'),
    event('a', 'DTSTART;TZID=Own:20270104T180000', 'DURATION:PT1H', 'RRULE:FREQ=MONTHLY;BYDAY=1MO;UNTIL=20280101'),
    event('a', 'RECURRENCE-ID:20270201T230000Z', DATE, 'DTEND:20270105', 'RDATE:20270301T100000Z/P1D'),
  );
  const damage = fc.tuple(fc.nat(whole.length), fc.nat(3), fc.constantFrom(...'09-:;=,"TZ/\n', '', '99999'));
  await fc.assert(
    fc.asyncProperty(fc.array(damage, { maxLength: 6 }), async (edits) => {
      const file = await read(
        edits.reduce((text, [at, n, put]) => text.slice(0, at) + put + text.slice(at + n), whole),
      );
      for (const { schedule } of file.events ?? []) {
        for (const { start, end } of await occurrences(schedule, 0, Infinity, 5))
          expect(end).toBeGreaterThanOrEqual(start);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});
