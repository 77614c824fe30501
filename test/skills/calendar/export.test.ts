import { describe, expect, test } from 'vitest';
import { channels, mention, openStage, people } from '../../support/stage.js';
import { event } from './ics/files.js';
import { importing, listed } from './importing.js';

const { host, alice, mona, janitor, moderator } = people;

describe('export', () => {
  test('an exported calendar imports as the same occurrences elsewhere, and as unchanged here', async () => {
    const stage = await openStage();
    await stage.ask(host, 'create event "Blåbær; tur, del 2" every tuesday at 7pm');
    await stage.ask(host, 'create event Parade 17 may');
    const [{ name, bytes }] = (await stage.ask(moderator, 'eksport kalender')).files;
    expect([name, String(bytes)]).toEqual(['general.ics', expect.stringContaining('TZID:Europe/Oslo')]);

    await stage.ask(host, 'import calendar', { in: channels.tour, files: { [name]: bytes } });
    const facts = async (channel) => (await listed(stage, channel)).map(({ id: _, ...rest }) => rest);
    expect(await facts(channels.tour)).toEqual(await facts(channels.general));
    expect((await stage.ask(host, 'import calendar', { files: { [name]: bytes } })).text).toContain('2 unchanged');
  });

  test('a contributor gets no export', async () => {
    const stage = await openStage();
    const answer = await stage.ask(janitor, 'export calendar');
    expect([answer.text, answer.files]).toEqual([expect.stringContaining('admin'), []]);
  });

  test("a channel's export leaves out its private threads", async () => {
    const stage = await openStage();
    await importing(stage, host, event('Open', 'DTSTART:20270401'));
    await importing(stage, host, event('Surprise', 'DTSTART:20270401'), { in: channels.privateThread });
    const file = String((await stage.ask(host, 'export calendar')).files[0].bytes);
    expect(file.match(/SUMMARY:\w+/g)).toEqual(['SUMMARY:Open']);
  });

  test('a member gets one event from its card, privately, and none from another channel', async () => {
    const stage = await openStage();
    await stage.ask(host, 'create event Quiz friday at 7pm');
    const card = await stage.ask(host, 'create event Dinner tomorrow at 6pm');
    const { files, ephemeral } = await stage.press(mona, card, '.ics');
    expect([files[0].name, ephemeral]).toEqual(['dinner.ics', true]);
    expect(String(files[0].bytes).match(/SUMMARY:\w+/g)).toEqual(['SUMMARY:Dinner']);
    const [{ id }] = await listed(stage);
    expect((await stage.ask(mona, `download event ${id}`, { in: channels.tour })).files).toEqual([]);
  });
});

describe('a feed', () => {
  const pathIn = (text) => /\/feeds\/\w+\.ics/.exec(text)?.[0];

  async function withFeed(options = {}) {
    const stage = await openStage(options);
    await importing(stage, host, event('Concert', 'DTSTART:20270401T180000'));
    const answer = await stage.ask(moderator, 'calendar feed');
    return { stage, answer, path: pathIn(stage.discord.sent(stage.discord.dmChannel(moderator)).at(-1).text) };
  }

  test('is told only to its maker, needs no other credentials, and lasts until it is revoked', async () => {
    const env = { API_TOKEN: 'a-token-that-is-long-enough-to-be-taken', PUBLIC_URL: 'https://portner.example' };
    const { stage, path } = await withFeed({ env });
    expect(stage.discord.sent(channels.general).filter(({ text }) => pathIn(text))).toEqual([]);
    await stage.restart();
    const { status, headers, text } = await stage.http(path, { headers: {} });
    expect([status, headers.get('content-type')]).toEqual([200, 'text/calendar; charset=utf-8']);
    expect(text).toContain('SUMMARY:Concert');
    expect((await stage.http(path, { headers: { 'if-none-match': headers.get('etag') } })).status).toBe(304);
    await stage.ask(people.host, 'rename Concert to Gala');
    const renamed = await stage.http(path, { headers: { 'if-none-match': headers.get('etag') } });
    expect(renamed.text).toContain('SUMMARY:Gala');
    await stage.ask(people.host, 'delete Gala');
    expect((await stage.http(path)).text).not.toContain('Gala');
    expect((await stage.http(path.replace('.ics', '0.ics'))).status).toBe(404);

    await stage.ask(moderator, 'fjern kalenderlenke');
    expect((await stage.http(path)).status).toBe(404);
    expect(stage.output + (await stage.http('/metrics')).text).not.toContain(path);
  });

  test('is replaced only on request, which ends the old address', async () => {
    const { stage, path } = await withFeed();
    const question = await stage.ask(moderator, 'calendar feed');
    expect((await stage.http(path)).status).toBe(200);
    const { text, ephemeral } = await stage.press(moderator, question, 'Replace it');
    expect(ephemeral).toBe(true);
    expect([(await stage.http(path)).status, (await stage.http(pathIn(text))).status]).toEqual([404, 200]);
  });

  test('is neither made nor revoked by a contributor or a temporary admin', async () => {
    const { stage, path } = await withFeed();
    await stage.ask(host, `promote ${mention(alice)} to admin for 2 hours server-wide`);
    expect((await stage.ask(alice, 'revoke calendar feed')).text).toContain('temporary');
    expect((await stage.ask(alice, 'calendar feed', { in: channels.tour })).text).toContain('temporary');
    expect((await stage.ask(janitor, 'revoke calendar feed')).text).toContain('admin');
    expect((await stage.http(path)).status).toBe(200);
  });

  test('is dead while the skill is off, and once the channel is gone', async () => {
    const { stage, path } = await withFeed();
    await stage.ask(host, 'disable calendar');
    expect((await stage.http(path)).status).toBe(404);
    await stage.ask(host, 'enable calendar');
    expect((await stage.http(path)).status).toBe(200);
    stage.discord.deleteChannel(channels.general);
    await stage.idle();
    expect((await stage.http(path)).status).toBe(404);
  });
});
