export const lines = (...content) => content.flat(Infinity).join('\r\n');
export const calendar = (...content) => lines('BEGIN:VCALENDAR', 'VERSION:2.0', content, 'END:VCALENDAR', '');
export const event = (uid, ...content) => ['BEGIN:VEVENT', `UID:${uid}`, content, `SUMMARY:${uid}`, 'END:VEVENT'];

const observance = (kind, from, to, rule) => [
  `BEGIN:${kind}`,
  'DTSTART:16010101T020000',
  `TZOFFSETFROM:${from}`,
  `TZOFFSETTO:${to}`,
  `RRULE:FREQ=YEARLY;${rule}`,
  `END:${kind}`,
];

/** A zone as Outlook defines it, with the clock changes of North America. */
export const americanZone = (tzid, winter, summer) => [
  'BEGIN:VTIMEZONE',
  `TZID:${tzid}`,
  observance('STANDARD', summer, winter, 'BYDAY=1SU;BYMONTH=11'),
  observance('DAYLIGHT', winter, summer, 'BYDAY=2SU;BYMONTH=3'),
  'END:VTIMEZONE',
];
