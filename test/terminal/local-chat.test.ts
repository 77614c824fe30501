import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { drawMarkup } from '../../src/terminal/markup.js';
import { plain } from '../../src/text/markup.js';
import { spawnCli } from '../support/bot.js';
import { call, promptText } from '../support/model.js';
import { openStage, people } from '../support/stage.js';

async function openChat(options = {}) {
  const stage = await openStage({ start: false, model: false, ...options });
  async function type(...lines) {
    const { code, output } = await stage.cli(['chat'], { input: lines.join('\r\n') });
    expect(code, output).toBe(0);
    return output;
  }
  return { stage, type };
}

test('you start as the owner, and a role holds for one person in one channel, also in the next run', async () => {
  const { stage, type } = await openChat();
  expect(await type('myrole', 'promote @Åse to contributor')).toMatch(/owner.*@Åse/is);
  expect(await type('/as åse', 'myrole')).toMatch(/contributor/i);
  expect(await type('/som ÅSE', '/i planning', 'myrole')).toMatch(/member/i);
  expect(stage.discord.rest.requests).toEqual([]);
});

test('a person named after a Discord id gets none of that person’s rights', async () => {
  const { type } = await openChat();
  expect(await type(`/as ${people.host}`, 'myrole')).toMatch(/member/i);
});

test('a button is pressed by number or label, as whoever is speaking', async () => {
  const { type } = await openChat();
  const asked = ['remember that the key is under the mat', 'clear memory'];
  expect(await type(...asked, '/as john', '/1')).toContain('[/1 Confirm]');
  expect(await type('recall key')).toContain('under the mat');
  await type('clear memory', '/press confirm');
  expect(await type('recall key')).not.toContain('under the mat');
});

test('a reminder that came due meanwhile is shown in its channel, once', async () => {
  const { stage, type } = await openChat();
  expect(await type('/in choir', 'create event Rehearsal today at 6pm', 'rsvp Rehearsal yes')).toMatch(
    /10 March.*18:00/,
  );
  await stage.advance({ hours: 5, minutes: 50 });
  expect(await type('ping')).toMatch(/→ #choir\n.*Rehearsal/);
  expect(await type('ping')).not.toContain('Rehearsal');
});

test('files are saved without overwriting, and can be attached', async () => {
  const { stage, type } = await openChat();
  const output = await type('create event Dinner tomorrow at 6pm', 'export calendar', 'export calendar');
  const [first, second] = [...output.matchAll(/Saved as (.*)/g)].map((match) => match[1]);
  expect(first).not.toBe(second);
  expect(readFileSync(join(stage.dir, first), 'utf8')).toContain('SUMMARY:Dinner');
  await type('/in other', `/attach ${second}`, 'import calendar');
  expect(await type('/in other', 'events')).toContain('Dinner');
});

test('what is said in a DM stays there', async () => {
  const { type } = await openChat();
  expect(await type('/as john', '/dm', 'remember that I like tea')).toContain('like tea');
  expect(await type('recall tea', '/dm', 'recall tea')).not.toContain('like tea');
});

test('the model is told the local role, and its calls pass the gate', async () => {
  const { stage, type } = await openChat({ model: true });
  stage.model.next(call('memory_remember', { fact: 'John rules' }), 'Done \u001b[2Jthen.');
  const output = await type('/as John', 'keep this in mind for me');
  expect(promptText(stage.model.requests[0])).toContain('Discord role: member\nUser: John');
  expect(output).toMatch(/contributor/i);
  expect(output).not.toContain('\u001b');
});

test('every piped line is answered, up to /quit', async () => {
  const { type } = await openChat({ env: { MESSAGES_PER_MINUTE: '2' } });
  expect((await type(...Array(30).fill('ping'), '/quit', 'ping')).match(/Pong/g)).toHaveLength(30);
});

test.each([
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('piped lines may be in %s', async (_encoding, encode) => {
  const { stage } = await openChat();
  const { output } = await stage.cli(['chat'], { input: encode('husk at blåbær er godt\r\nping\r\nquit\r\nping') });
  expect(output).toMatch(/^.*blåbær er godt.*\nPong.*\n$/);
});

test('it ends when nobody reads its answers', async () => {
  const { stage } = await openChat();
  const child = spawnCli(['chat'], { env: stage.env, cwd: stage.dir, clock: stage.clock, print() {} }, 'pipe');
  child.stdout.destroy();
  child.stdin.write('ping\n'.repeat(5));
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('a file can be attached as a terminal names one that is dropped on it', async () => {
  const { stage } = await openChat();
  writeFileSync(join(stage.dir, 'our club.txt'), 'Hello');
  const input = ["/attach 'our club.txt'", '/attach our\\ club.txt', '/attach ~/our club.txt'].join('\n');
  const { output } = await stage.cli(['chat'], { input, env: { HOME: stage.dir } });
  expect(output.match(/goes with your next message/g)).toHaveLength(3);
});

test('a slip gets its fix', async () => {
  const { type } = await openChat();
  const output = await type('/as', '/as two words', '/9', '/nonsense', '/attach missing.ics');
  expect(output).toMatch(/one name.*\n.*one name.*\n.*no such button.*\n.*\/help.*\n.*no file “missing.ics”/);
});

test('markup is drawn in the viewer’s zone and language, and people’s own text stays as written', () => {
  const names = new Map([['<@local:john>', 'John']]);
  const viewer = { language: 'nb', zone: 'Europe/Oslo', now: 0, names, coloured: false };
  expect(drawMarkup('**<@local:john>** <t:7200:t>, <t:7200:R>', viewer)).toBe('@John 03:00, om 2 timer');
  const written = '# a **b** `c` \\d <t:1:R> https://example.org/a_b';
  expect(drawMarkup(`**${plain(written)}**`, viewer)).toBe(written);
});
