import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import roster from '../../examples/roster/index.js';
import { call } from '../support/model.js';
import { channels, mention, openStage, people } from '../support/stage.js';

const { moderator: admin, mona, mats } = people;

/** The built program, since it is Node's own loader that finds 'portner' for a folder without node_modules. */
async function stageWithRoster(others: Record<string, string> = {}) {
  const stage = await openStage({ process: true, env: { SKILLS_DIR: 'more' }, start: false });
  cpSync('examples/roster', join(stage.dir, 'more/roster'), { recursive: true });
  for (const [name, source] of Object.entries(others)) {
    mkdirSync(join(stage.dir, 'more', name));
    writeFileSync(join(stage.dir, 'more', name, 'index.js'), source);
  }
  await stage.start();
  return stage;
}

async function quickStage() {
  const stage = await openStage();
  stage.bot.app.core.registry.add(roster);
  return stage;
}

const dmTo = (stage, person) => stage.discord.sent(stage.discord.dmChannel(person)).at(-1);

test('the roster is typed, slashed and kept for each channel, across a restart', async () => {
  const stage = await stageWithRoster();
  await stage.ask(mona, 'join the roster as alto');
  await stage.slash(mats, 'roster join', { part: 'bass' });
  await stage.restart();
  expect((await stage.ask(mona, 'roster')).text).toBe('- Mona, alto\n- Mats, bass');
  expect((await stage.ask(mona, 'medlemsliste', { in: channels.tour })).text).toBe('Medlemslisten er tom.');
});

test('a profile is seen by its own person alone, anywhere in that server', async () => {
  const stage = await quickStage();
  await stage.ask(mona, 'set my profile to afraid of heights');
  expect((await stage.ask(mona, 'my profile', { in: channels.tour })).text).not.toContain('heights');
  expect(dmTo(stage, mona).text).toContain('afraid of heights');
  expect((await stage.ask(admin, 'my profile')).text).toContain('no profile yet');
  expect((await stage.ask(mona, 'my profile', { in: channels.openings })).text).toContain('no profile yet');
});

test('notes are for admins, and reach neither the channel nor the model', async () => {
  const stage = await quickStage();
  await stage.ask(admin, `roster note ${mention(mona)} saying owes the fee`);
  expect((await stage.ask(mona, 'roster notes')).text).toContain('admin');
  const masked = await stage.ask(admin, 'roster notes');
  expect(masked.text).toBe('Notes: 1');
  const full = await stage.press(admin, masked, 'Show me privately');
  expect(full.ephemeral).toBe(true);
  expect(full.text).toContain('owes the fee');

  stage.model.next(call('roster_notes'));
  await stage.ask(admin, 'anything to know about our members?');
  await stage.idle();
  expect(JSON.stringify(stage.model.requests)).not.toContain('owes');
});

test('its stores take part in exports, my data and forget me', async () => {
  const stage = await quickStage();
  await stage.ask(mona, 'join the roster as alto');
  await stage.ask(admin, `roster note ${mention(mona)} saying owes the fee`);

  const inChannel = await stage.ask(admin, 'export data');
  expect(String(inChannel.files[0].bytes)).toContain('alto');
  expect(inChannel.files.map(({ bytes }) => bytes).join()).not.toContain('owes');
  const whole = await stage.press(admin, inChannel, /privately/);
  expect(whole.ephemeral).toBe(true);
  expect(String(whole.files[0].bytes)).toContain('owes the fee');

  await stage.ask(mona, 'my data');
  expect(String(dmTo(stage, mona).files[0].bytes)).toMatch(/alto.*owes the fee/s);
  await stage.askAndConfirm(mona, 'forget me');
  expect((await stage.ask(admin, 'roster notes')).text).toBe('Notes: 0');
});

test('broken code skills beside it are reported and skipped', async () => {
  const stage = await stageWithRoster({
    throws: 'throw new Error("No luck"); export {};',
    unguarded: `import { z } from 'portner';
      const words = { en: 'open', nb: 'åpen' };
      const action = { name: 'open.door', effect: 'changes', summary: words, input: z.object({}), run: () => ({}) };
      export default { name: 'open', title: words, summary: words, actions: [action] };`,
  });
  expect(stage.output).toContain('throws. No luck');
  expect(stage.output).toMatch(/unguarded\. .*actions\[0\]\.permission/);
  expect((await stage.ask(mona, 'roster')).text).toContain('empty');
});
