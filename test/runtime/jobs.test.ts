import { defineJob } from 'portner';
import { expect, test } from 'vitest';
import { openArchive } from '../gate/archive.js';
import { channels, mention, openStage, people, servers, until } from '../support/stage.js';
import { signIn } from '../support/visitor.js';

const { host, mona, mats } = people;
const reminded = (stage) =>
  stage.discord
    .sent()
    .filter(({ text }) => text.startsWith('⏰'))
    .map(({ text }) => /<@(\d+)>/.exec(text)?.[1]);

test('a job is not run for someone who has left the server', async () => {
  const stage = await openStage({ model: false });
  for (const person of [mona, mats]) await stage.ask(person, 'remind me in 2 hours to stretch');
  stage.discord.leave(mona);
  await stage.advance({ hours: 3 });
  expect(reminded(stage)).toEqual([mats]);
});

test('a job is judged by the category that its channel is in when it comes due', async () => {
  const stage = await openStage({ model: false });
  for (const person of [mona, mats]) await stage.ask(person, 'remind me in 2 hours to stretch');
  await stage.ask(host, `promote ${mention(mona)} to guest in this category`, { in: channels.tour });
  stage.discord.updateChannel(channels.general, { parent_id: channels.concerts });
  await stage.idle();
  await stage.advance({ hours: 3 });
  expect(reminded(stage)).toEqual([mats]);
});

test('a job outlives its channel although the role that allowed it went with the channel', async () => {
  const stage = await openStage({ model: false });
  await stage.ask(host, 'default role guest');
  await stage.ask(host, `promote ${mention(mona)} to member`, { in: channels.tour });
  await stage.ask(mona, 'remind me in 2 hours to stretch', { in: channels.tour });
  stage.discord.deleteChannel(channels.tour);
  await stage.idle();
  expect(await stage.roleOf(mona)).toBe('guest');
  await stage.advance({ hours: 3 });
  expect(reminded(stage)).toEqual([mona]);
});

test('no job runs in a server that an operator has made inactive', async () => {
  const stage = await openStage({ model: false, signIn: true });
  for (const channel of [channels.general, channels.openings])
    await stage.ask(host, 'create event Dinner today at 6pm', { in: channel });
  const operator = await signIn(stage, host);
  for (const change of [{ organisation: 'Town hall' }, { active: false }])
    await operator.send('PUT', `/api/operator/servers/${servers.choir}`, change);
  await stage.idle();
  const counts = () => [channels.general, channels.openings].map((channel) => stage.discord.sent(channel).length);
  const [choir, chess] = counts();
  await stage.advance({ hours: 5, minutes: 1 });
  expect(counts()).toEqual([choir, chess + 1]);
});

test('a job is skipped when the action that it was to run as is gone', async () => {
  const happened = [];
  const job = defineJob({
    name: 'archive.sweep',
    run: async () => void happened.push('run'),
    skip: async () => void happened.push('skip'),
  });
  async function run(_, ctx) {
    await ctx.schedule(job, { at: ctx.now, payload: {}, key: 'sweep', as: { userId: host, action: 'archive.gone' } });
    return { text: 'Soon.' };
  }
  const { stage } = await openArchive({ run }, { jobs: [job] });
  await stage.ask(host, 'burn');
  await stage.advance({ minutes: 1 });
  expect(happened).toEqual(['skip']);
});

test('a job that is called off while Discord is asked about its person does not run', async () => {
  const happened = [];
  const job = defineJob({ name: 'archive.sweep', run: async () => void happened.push('run') });
  async function run(_, ctx) {
    const as = { userId: mona, action: 'general.ping' };
    if (ctx.actor.id === host) await ctx.unschedule('sweep');
    else await ctx.schedule(job, { at: ctx.now + 120_000, payload: {}, key: 'sweep', as });
    return { text: 'Noted.' };
  }
  const { stage } = await openArchive({ run }, { jobs: [job] });
  await stage.ask(people.alice, 'burn');
  const lookup = new RegExp(`GET .*/members/${mona}`);
  let release = () => {};
  stage.discord.rest.fail(lookup, { hold: new Promise((resolve) => (release = resolve)) });
  const comingDue = stage.advance({ minutes: 3 });
  await until(() => stage.discord.rest.count(lookup));
  await stage.answerTo(stage.send(host, 'burn'));
  release();
  await comingDue;
  expect(happened).toEqual([]);
});
