import { expect, it } from 'vitest';
import { readDuration, readZone } from '../../src/time/index.js';
import { table } from './context.js';

it.each(
  table(`
    2 hours | 120
    en halvtime | 30
    90 min | 90
    1h30m | 90
    1t30 | 90
    to og en halv time | 150
    three quarters of an hour | 45
    3 dager | 4320
    for a week | 10080
    1 day and 2 hours | 1560`),
)('reads "%s" as %s minutes', (text, minutes) => {
  expect(readDuration(text)).toBe(Number(minutes) * 60_000);
});

it.each(['', '2', '0 minutes', '-1 hour', '2 people', '2 hours or so later'])('finds no length in "%s"', (text) => {
  expect(readDuration(text)).toBeUndefined();
});

it.each(
  table(`
    europe/oslo | Europe/Oslo
    America/New York | America/New_York
    Europe/Kyiv | Europe/Kyiv
    São Paulo | America/Sao_Paulo
    norsk tid | Europe/Oslo
    Pacific Standard Time | America/Los_Angeles
    CET | Europe/Paris
    GMT | UTC
    UTC+2 | Etc/GMT-2
    -05:00 | Etc/GMT+5
    utc+5:30 | Asia/Kolkata`),
)('reads "%s" as the zone %s', (text, zone) => {
  expect(readZone(text)).toBe(zone);
});

it.each(['', 'Narnia', 'Europe/Narnia', 'UTC+15', 'constructor'])('knows no zone "%s"', (text) => {
  expect(readZone(text)).toBeUndefined();
});
