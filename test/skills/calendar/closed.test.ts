import { expect, test } from 'vitest';
import { mention, people } from '../../support/stage.js';
import { openClub } from './club.js';

const { alice, colin } = people;

/** Colin may still add events and sign up, but not read the calendar. */
async function closedToColin() {
  const stage = await openClub();
  const card = await stage.ask(alice, 'create event Surprise friday 5pm-11pm, place: Boathouse');
  await stage.ask(alice, `deny ${mention(colin)} query:calendar`);
  return { stage, card };
}

test('an overlap is not warned of to someone who may not read the calendar', async () => {
  const { stage } = await closedToColin();
  for (const typed of ['create event Dinner friday at 6pm', 'move Dinner to 7pm']) {
    const { text } = await stage.ask(colin, typed);
    expect(text).toContain('Dinner');
    expect(text).not.toMatch(/overlaps|Surprise/);
  }
  expect((await stage.ask(alice, 'create event Quiz friday at 10pm')).text).toContain('overlaps with **Surprise**');
});

test('autocomplete names no event to someone who may not read the calendar', async () => {
  const { stage } = await closedToColin();
  expect(await stage.suggest(colin, 'calendar rsvp', { event: 'Sur' })).toEqual([]);
  expect(await stage.suggest(alice, 'calendar rsvp', { event: 'Sur' })).toHaveLength(1);
});

test('the times that a poll suggests do not give away which evenings are taken', async () => {
  const { stage } = await closedToColin();
  const daysOffered = async (person) => (await stage.ask(person, 'propose time for chess this week')).buttons.join();
  expect(await daysOffered(colin)).toContain('Fri');
  expect(await daysOffered(alice)).toMatch(/Thu(?!.*Fri).*Sat/);
});

test('someone who may not read the calendar gets only their own answer when they press Going', async () => {
  const { stage, card } = await closedToColin();
  const { messages } = await stage.press(colin, card, 'Going');
  const toColin = messages.filter(({ ephemeral }) => ephemeral).map(({ text }) => text);
  expect(toColin).toEqual([expect.not.stringContaining('Boathouse')]);
});

test('a part of a title finds nothing for someone who may not read the calendar', async () => {
  const { stage } = await closedToColin();
  for (const typed of ['rsvp Sur yes', 'rsvp Sur on friday yes']) {
    const { text, buttons } = await stage.ask(colin, typed);
    expect([text, ...buttons].join()).not.toContain('Surprise');
  }
  expect((await stage.ask(alice, 'rsvp Sur yes')).buttons).toEqual([expect.stringContaining('Surprise')]);
});
