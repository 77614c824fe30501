// Shows that the built bot's memory stays flat while it answers: npm run check:memory -- [messages]
import { people, Stage, until } from '../test/support/stage.js';

const [total = 100_000] = process.argv.slice(2).map(Number);
/** discord.js sends 50 requests a second, so the clock is moved on after each batch that fits in one. */
const BATCH = 40;
const READINGS = 10;
/** The caches have filled by this reading. */
const SETTLED = 3;
const ALLOWED_GROWTH = 1.1;
const TYPED = ['myrole', 'ping', 'events', 'recall the key', 'clear memory'];

const reporter = new URL('report-memory.mjs', import.meta.url);
const stage = await Stage.build({
  process: true,
  env: { NODE_OPTIONS: `--expose-gc --import=${reporter}`, LOG_LEVEL: 'warn' },
});

/** Two changes, one turn with the model, and reads and refusals for people who have never written before. */
async function sendBatch(first: number) {
  const { messages } = stage.discord;
  const from = messages.sent.length;
  const asked = Array.from({ length: BATCH }, (_, index) => {
    const serial = first + index;
    if (index === 0) return stage.send(people.host, `tell me story ${serial}`);
    if (index < 3) return stage.send(people.host, `remember that locker ${serial} is taken`);
    return stage.send(stage.discord.addPerson(`Singer${serial}`), TYPED[serial % TYPED.length]);
  });
  const answered = () => new Set(messages.sent.slice(from).map(({ answers }) => answers));
  await until(() => asked.every(({ id }) => answered().has(id)), 'a batch to be answered');
  await stage.advance({ seconds: 2 });
}

async function readMebibytes() {
  stage.output = '';
  stage.bot.child.kill('SIGUSR2');
  const [, ...bytes] = await until(() => /memory (\d+) (\d+)\n/.exec(stage.output), 'a reading');
  return bytes.map((count) => Number(count) / 2 ** 20);
}

try {
  await stage.start();
  const heaps = [];
  for (let sent = 0; heaps.length < READINGS; ) {
    for (; sent < (total * (heaps.length + 1)) / READINGS; sent += BATCH) await sendBatch(sent);
    const [heap, resident] = await readMebibytes();
    heaps.push(heap);
    console.log(`${sent} messages: ${heap.toFixed(1)} MiB live, ${resident.toFixed(0)} MiB resident`);
  }
  const growth = heaps.at(-1) / heaps[SETTLED - 1];
  console.log(`Live memory ended at ${growth.toFixed(2)} times that of reading ${SETTLED}.`);
  if (growth > ALLOWED_GROWTH) process.exitCode = 1;
} finally {
  await stage.close();
}
