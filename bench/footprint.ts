import { setTimeout as pause } from 'node:timers/promises';
import { people } from '../test/support/cast.js';
import { idFrom } from './assignments.js';
import { Program } from './program.js';
import { type Figure, inTurns, median } from './turns.js';

const REST_MS = 20_000;
const PAIRS = 3;
/** The most that Discord puts on one shard. */
const SERVERS = 2500;
const CHANNELS_EACH = 20;
const ROLES_EACH = 10;
const peer = 'bare discord.js with Fastify';

const bothPrograms = async () => [await Program.build('portner'), await Program.build('bare')];

function addServers({ stage: { discord } }: Program) {
  const { world } = discord;
  for (let serial = 0; world.servers.size < SERVERS; serial++) {
    const id = idFrom(13, serial);
    world.addServer(id, `Club ${serial}`, people.founder);
    for (let n = 0; n < CHANNELS_EACH; n++) world.addChannel(id, idFrom(20 + n, serial), `channel-${n}`);
    for (let n = 1; n < ROLES_EACH; n++) world.addRole(id, idFrom(50 + n, serial), `Role ${n}`);
  }
}

/** The median of several pairs, since V8 chooses its own moment for giving memory back. */
async function atRest(work: string, prepare?: (program: Program) => void): Promise<Figure> {
  const pairs: Program[][] = [];
  while (pairs.length < PAIRS) pairs.push(await bothPrograms());
  for (const program of pairs.flat()) {
    prepare?.(program);
    await program.start();
  }
  await pause(REST_MS);
  const [ours, theirs] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].residentMebibytes())));
  await Program.closeAll();
  return { work, peer, unit: 'MiB', ours, theirs, ratio: ours / theirs };
}

export async function* memory(): AsyncGenerator<Figure> {
  yield await atRest('Memory at rest');
  yield await atRest('Memory at rest, 2,500 servers', addServers);
}

export async function* start(): AsyncGenerator<Figure> {
  const [ours, theirs] = (await bothPrograms()).map((program) => () => program.start().finally(() => program.stop()));
  yield { work: 'Start to ready', peer, unit: 'ms', ...(await inTurns(ours, theirs, { rounds: 7, warmUp: 1 })) };
}
