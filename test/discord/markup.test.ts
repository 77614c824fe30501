import { expect, test } from 'vitest';
import { calendar, event } from '../skills/calendar/ics/files.js';
import { channelMention, channels, discordRoles, openStage, people } from '../support/stage.js';

const { host } = people;
const SWORD = '<:big_sword:900000000000000777>';
const ROOM = channelMention(channels.tour);
const ROLE = `<@&${discordRoles.janitors}>`;
const MEETING = `https://meet.example.org/j/${'a1_b2'.repeat(25)}?pwd=x_y`;

test('emoji, channels and roles are drawn on cards, lists, memories and reminders, and notify nobody', async () => {
  const stage = await openStage();
  const texts = [
    `create event "Raid ${SWORD} in ${ROOM}" tomorrow at 8pm, place: ${ROOM} with ${ROLE}`,
    'events',
    `remember that ${ROLE} meet in ${ROOM} ${SWORD}`,
    'memories',
    `remind me in 10 minutes to tell ${ROLE} in ${ROOM} ${SWORD}`,
  ];
  const shown = [];
  for (const text of texts) shown.push(await stage.ask(host, text));
  await stage.advance({ minutes: 11 });
  for (const { text } of [...shown, stage.discord.sent().at(-1)]) {
    for (const drawn of [SWORD, ROOM, ROLE]) expect(text).toContain(drawn);
    expect(text).not.toContain('\\<');
  }
  expect(stage.discord.sent().flatMap(({ notified }) => notified)).toEqual([host]);
  // Discord draws no mention in a card's title, and nothing at all in a suggestion.
  expect(shown[0].messages[0].raw.embeds[0]).toMatchObject({ description: `**Raid ${SWORD} in ${ROOM}**` });
  expect((await stage.suggest(host, 'calendar show', { event: 'Raid' }))[0].name).toMatch(/^Raid :big_sword: in #… /);
});

test('a web address is shown whole, or as a labelled link', async () => {
  const stage = await openStage();
  const card = await stage.ask(host, `create event Call today at 3pm, place: ${MEETING}`);
  expect(card.text).toContain(`${MEETING}\n`);
  expect((await stage.ask(host, 'events')).text).toContain(`[meet.example.org](<${MEETING}>)`);
  await stage.ask(host, 'rsvp Call yes');
  await stage.advance({ hours: 2, minutes: 50 });
  expect(stage.discord.sent().at(-1).text).toContain(`(<${MEETING}>)`);
  expect((await stage.ask(host, 'remember that the map is at https://example.org/a_(b)_c')).text).toContain(
    'https://example.org/a_(b)_c ”',
  );

  const long = MEETING + 'z'.repeat(300);
  const file = calendar([event('Board', 'DTSTART:20270601T170000Z', `LOCATION:${long}`)]);
  await stage.ask(host, 'import calendar', { files: { 'board.ics': file } });
  expect((await stage.ask(host, 'event Board')).text).toContain(`(<${long}>)`);
});
