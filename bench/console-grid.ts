// Times the console's grid of roles in Chromium. Build first, then: npx tsx bench/console-grid.ts
import { saveAssignment } from '../src/access/assignments.js';
import { launchChromium } from '../test/support/chromium.js';
import { people, Stage, servers } from '../test/support/stage.js';
import { median } from './turns.js';

const [CHANNELS, PEOPLE, ROLES_EACH, ROUNDS] = [200, 1000, 5, 5];

const stage = await Stage.build({ signIn: true, model: false });
const channelIds = Array.from({ length: CHANNELS }, (_, i) => stage.discord.addChannel(`room-${i}`));
const userIds = Array.from({ length: PEOPLE }, (_, i) => stage.discord.addPerson(`Singer ${i}`));
await stage.start();
await stage.bot.app.core.database.transaction(async (db) => {
  for (let i = 0; i < PEOPLE * ROLES_EACH; i++) {
    const scope = { kind: 'channel', id: channelIds[i % CHANNELS] } as const;
    const given = { role: 'contributor', by: people.founder, at: 1, expiresAt: null, sponsorId: null } as const;
    await saveAssignment(db, servers.choir, { scope, userId: userIds[Math.floor(i / ROLES_EACH)], ...given });
  }
});

const browser = await launchChromium();
const page = await browser.newPage({ locale: 'en-GB' });
const devTools = await page.context().newCDPSession(page);
await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
const pageCpu = async () =>
  (await devTools.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
const botCpu = () => process.cpuUsage().user / 1000;

const click = (selector: string) => page.evaluate((it) => document.querySelector<HTMLElement>(it).click(), selector);
async function drawn(selector: string, text = '') {
  await page.waitForFunction(([it, text]) => document.querySelector(it)?.textContent.includes(text), [selector, text]);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
}

async function medians(step: (round: number) => Promise<void>, prepare = async () => {}) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    await prepare();
    const before = [performance.now(), await pageCpu(), botCpu()];
    await step(round);
    rounds.push([performance.now(), await pageCpu(), botCpu()].map((now, i) => now - before[i]));
  }
  const [wall, inPage, inBot] = [0, 1, 2].map((i) => Math.round(median(rounds.map((each) => each[i]))));
  return { 'wall ms': wall, 'page CPU ms': inPage, 'bot and stand-in CPU ms': inBot };
}

const goTo = async (id: string, selector: string) => {
  await click(`nav a[href$="/${id}"]`);
  await drawn(selector);
};

try {
  stage.discord.oauth.signedIn = people.founder;
  await page.goto(`${stage.url}/auth/login`);
  await drawn('.role-grid');
  console.table({
    'open the grid': await medians(
      () => goTo('roles', '.role-grid'),
      () => goTo('check', '.empty'),
    ),
    'next page': await medians(async (round) => {
      await click('.pager button:last-child');
      await drawn('.pager', `Page ${round + 2}`);
    }),
    'open a cell': await medians(
      () => click('button.cell').then(() => drawn('dialog')),
      () => page.keyboard.press('Escape'),
    ),
  });
} finally {
  await browser.close();
  await stage.close();
}
