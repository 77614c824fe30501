import { describe, expect, it } from 'vitest';
import { readWhen } from '../../src/time/index.js';
import { context, read, table } from './context.js';

// The phrases and their values are model-labelled.
const KINDS = {
  days: `
    today | 2027-03-22
    the day after tomorrow | 2027-03-24
    overimorgen | 2027-03-24
    on Thu. | 2027-03-25
    monday | 2027-03-29
    next monday | 2027-03-29
    next tuesday | 2027-03-30
    next friday at 6pm | 2027-04-02 18:00
    neste fredag kl 18 | 2027-04-02 18:00
    imorgen fra kl 10 til 12 | 2027-03-23 10:00 → 2027-03-23 12:00
    tomorrow from 5 to 9pm | 2027-03-23 17:00 → 2027-03-23 21:00
    imorgen kvart på 16 | 2027-03-23 15:45
    lørdag fra 10 til 14 | 2027-03-27 10:00 → 2027-03-27 14:00
    førstkommende lørdag | 2027-03-27
    thursday next week | 2027-04-01
    torsdag i uke 15 | 2027-04-15
    fredag om to uker | 2027-04-09
    a week on friday | 2027-04-02
    three saturdays from now | 2027-04-10`,
  dates: `
    17. mai | 2027-05-17
    syttende mai | 2027-05-17
    den tjueførste juni | 2027-06-21
    June twenty-ninth | 2027-06-29
    the 2nd of Feb | 2028-02-02
    Sat, Oct 9th, 2027 | 2027-10-09
    9-Oct-28 | 2028-10-09
    24/12 | 2027-12-24
    12/24/27 | 2027-12-24
    6/6 | 2027-06-06
    2028-02-29 | 2028-02-29
    17/5 2029 | 2029-05-17
    next year on may 5 | 2028-05-05
    the 31st | 2027-03-31
    friday the 13th | 2027-08-13
    the 9th of next month | 2027-04-09`,
  'days picked from a period': `
    first tuesday in october | 2027-10-05
    first monday in march | 2028-03-06
    siste torsdag i april | 2027-04-29
    second to last day of june | 2027-06-29
    end of the month | 2027-03-31`,
  holidays: `
    good friday | 2027-03-26
    easter monday | 2027-03-29
    easter 2038 | 2038-04-25
    2. pinsedag | 2027-05-17
    Kristi himmelfartsdag | 2027-05-06
    thanksgiving | 2027-11-25
    mother's day | 2027-05-09
    morsdag | 2028-02-13
    første søndag i advent | 2027-11-28
    new year's eve at 8pm | 2027-12-31 20:00
    two days before christmas | 2027-12-23
    tirsdag etter påske | 2027-03-30`,
  'times of day': `
    tomorrow at 6pm | 2027-03-23 18:00
    imorgen kl 18 | 2027-03-23 18:00
    i morra kl. 1830 | 2027-03-23 18:30
    at 7 | 2027-03-22 19:00
    at 07:00 | 2027-03-23 07:00
    9.15am | 2027-03-23 09:15
    monday at 7pm | 2027-03-22 19:00
    monday at 7am | 2027-03-29 07:00
    half seven | 2027-03-22 19:30
    halv sju | 2027-03-22 18:30
    halv ett | 2027-03-22 12:30
    kvart på 12 | 2027-03-22 11:45
    fem over halv åtte i morgen tidlig | 2027-03-23 07:35
    quarter to 1pm | 2027-03-22 12:45
    six forty-five p.m. on friday | 2027-03-26 18:45
    fredag i sjutiden | 2027-03-26 19:00
    friday at midnight | 2027-03-27 00:00
    friday night at 1 | 2027-03-27 01:00
    natt til lørdag kl 2 | 2027-03-27 02:00
    fredagskveld kl 8 | 2027-03-26 20:00
    i morgen kl 2 på dagen | 2027-03-23 14:00
    5pm - 1 may | 2027-05-01 17:00
    this time tomorrow | 2027-03-23 10:00`,
  'relative times': `
    in 30 days | 2027-04-21
    om et kvarter | 2027-03-22 10:15
    om halvannen time | 2027-03-22 11:30
    om en halv time | 2027-03-22 10:30
    in an hour and a half | 2027-03-22 11:30
    in a week and a half | 2027-04-01
    in a day and a half | 2027-03-23 22:00
    a fortnight tomorrow | 2027-04-06
    later today at 5pm | 2027-03-22 17:00
    hele lørdagen | 2027-03-27
    18-tiden på fredag | 2027-03-26 18:00
    in 1h45m | 2027-03-22 11:45
    in 168 hours | 2027-03-29 11:00
    in a week at 10am | 2027-03-29 10:00
    in 6 working days | 2027-03-30`,
  ranges: `
    tomorrow 6-9pm | 2027-03-23 18:00 → 2027-03-23 21:00
    tomorrow 11-1pm | 2027-03-23 11:00 → 2027-03-23 13:00
    from 9 to 5 on friday | 2027-03-26 09:00 → 2027-03-26 17:00
    fredag kl 22–02 | 2027-03-26 22:00 → 2027-03-27 02:00
    i morgen kl 18 i 2,5 timer | 2027-03-23 18:00 → 2027-03-23 20:30
    friday 6pm until sunday 2pm | 2027-03-26 18:00 → 2027-03-28 14:00
    1.-3. mai | 2027-05-01 → 2027-05-04
    30 dec - 2 jan | 2027-12-30 → 2028-01-03
    28 april to 3 may 2029 | 2029-04-28 → 2029-05-04
    friday for 3 days | 2027-03-26 → 2027-03-29
    uke 14 | 2027-04-05 → 2027-04-12
    this weekend | 2027-03-27 → 2027-03-29`,
  zones: `
    tomorrow 6pm PST | 2027-03-23 18:00 America/Los_Angeles
    friday at 9am Tokyo time | 2027-03-26 09:00 Asia/Tokyo
    fredag kl 18 norsk tid | 2027-03-26 18:00
    1 may 12:00 utc+2 | 2027-05-01 12:00 Etc/GMT-2`,
  'ISO 8601 and Discord timestamps': `
    2027-05-01T18:00 | 2027-05-01 18:00
    2027-05-01T16:00:00.000Z | 2027-05-01 18:00
    2027-05-01T12:00-04:00 | 2027-05-01 18:00
    2027-05-01T10:00/2027-05-01T12:30 | 2027-05-01 10:00 → 2027-05-01 12:30
    <t:1809187200:F> | 2027-05-01 18:00`,
  series: `
    every tuesday at 7pm | 2027-03-23 19:00 FREQ=WEEKLY;BYDAY=TU
    every monday at 9am | 2027-03-29 09:00 FREQ=WEEKLY;BYDAY=MO
    every other friday 5 times | 2027-03-26 FREQ=WEEKLY;INTERVAL=2;BYDAY=FR;COUNT=5
    mandager og onsdager kl 18 | 2027-03-22 18:00 FREQ=WEEKLY;BYDAY=MO,WE
    every weekday at 8am | 2027-03-23 08:00 FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR
    daily at noon for 2 weeks | 2027-03-22 12:00 FREQ=DAILY;UNTIL=20270404T215959Z
    annenhver uke på torsdag kl 18 til 1. juni | 2027-03-25 18:00 FREQ=WEEKLY;INTERVAL=2;BYDAY=TH;UNTIL=20270601T215959Z
    hver fredag ut april | 2027-03-26 FREQ=WEEKLY;BYDAY=FR;UNTIL=20270430
    weekly from 1 april at 7pm | 2027-04-01 19:00 FREQ=WEEKLY
    første mandag i hver måned kl 19 | 2027-04-05 19:00 FREQ=MONTHLY;BYDAY=1MO
    last day of every month | 2027-03-31 FREQ=MONTHLY;BYMONTHDAY=-1
    monthly on the 15th | 2027-04-15 FREQ=MONTHLY;BYMONTHDAY=15
    hvert år 17. mai | 2027-05-17 FREQ=YEARLY`,
};

describe.each(Object.entries(KINDS))('%s', (_, rows) => {
  it.each(table(rows))('reads "%s" as %s, whichever language the person has', (phrase, expected) => {
    expect([read(phrase), read(phrase, { language: 'nb' })]).toEqual([expected, expected]);
  });
});

describe('the setting', () => {
  it('puts the day first in a Norwegian date', () => {
    expect([read('3/4 kl 18'), read('3.4.2027', { language: 'nb' })]).toEqual(['2027-04-03 18:00', '2027-04-03']);
  });

  it('takes today from the given zone', () => {
    expect(read('tomorrow', { zone: 'Pacific/Honolulu' })).toBe('2027-03-22 Pacific/Honolulu');
  });

  it('lets the title choose between morning and evening', () => {
    const titles = ['Dinner', 'Spillkveld', 'Team breakfast'];
    expect(titles.map((title) => read('friday at 8', { title }).slice(11))).toEqual(['20:00', '20:00', '08:00']);
  });

  it('keeps the day, and the half of it, of an event that is moved', () => {
    const on = Date.parse('2027-04-09T17:00:00Z');
    expect(read('9', { on })).toBe('2027-04-09 21:00');
    expect(readWhen('7pm', { ...context, on })).toMatchObject({ when: { said: { date: false, time: true } } });
    expect(readWhen('friday', { ...context, on })).toMatchObject({ when: { said: { date: true, time: false } } });
  });

  it('takes "tonight at 2", said just after midnight, as this night', () => {
    expect(read('tonight at 2', { now: Date.parse('2027-03-22T23:30:00Z') })).toBe('2027-03-23 02:00');
  });

  it('reads the past when that is allowed', () => {
    const phrases = ['yesterday', 'last friday', '20 march', 'for to uker siden'];
    expect(phrases.map((phrase) => read(phrase, { allowPast: true }))).toEqual([
      '2027-03-21',
      '2027-03-19',
      '2027-03-20',
      '2027-03-08',
    ]);
  });
});
