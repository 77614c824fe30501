import { discordRoles, people, roleMention } from '../test/support/stage.js';
import { anyOf, assign, type Pair, pairAt } from './assignments.js';
import { requestRate } from './load.js';
import { Program } from './program.js';
import { type Figure, inTurns } from './turns.js';

const unit = 'requests/s';
const pathOf = ({ userId, channelId }: Pair) => `/api/permissions/${userId}/${channelId}`;

interface Target {
  program: Program;
  anyPair(): Pair;
}

export const rateOf =
  ({ program, anyPair }: Target) =>
  () =>
    requestRate(Number(program.stage.env.PORT), () => pathOf(anyPair()), '"role":"contributor"');

export async function withUnseenChannels(count: number, env = {}): Promise<Target> {
  const program = await Program.build('portner', env);
  const pairs = Array.from({ length: count }, (_, serial) => pairAt(serial, count));
  await assign(program.stage.env.DATABASE_URL, pairs);
  await program.start();
  return { program, anyPair: () => pairAt(anyOf(count), count) };
}

/** 100 members in each of 100 channels, in a server that has a mapping and a rule. */
export async function withKnownChannels(): Promise<Target> {
  const program = await Program.build('portner');
  const { stage } = program;
  const hundred = (make: (serial: number) => string) => Array.from({ length: 100 }, (_, serial) => make(serial));
  const members = hundred((serial) => stage.discord.addPerson(`Singer${serial}`, { roles: [discordRoles.vetted] }));
  const rooms = hundred((serial) => stage.discord.addChannel(`room-${serial}`));
  const pairs = members.flatMap((userId) => rooms.map((channelId) => ({ userId, channelId })));
  await assign(stage.env.DATABASE_URL, pairs);
  await program.start();
  for (const order of [
    `map ${roleMention(discordRoles.committee)} to admin server-wide`,
    `require ${roleMention(discordRoles.vetted)} for create:event server-wide`,
  ]) {
    await stage.answerTo(stage.send(people.host, order));
  }
  // The bot asks Discord about each member once, and keeps the answer for longer than the measuring takes.
  for (const userId of members) await stage.roleOf(userId, rooms[0]);
  return { program, anyPair: () => pairs[anyOf(pairs.length)] };
}

export async function bareTwinOf({ program, anyPair }: Target): Promise<Target> {
  const { text } = await program.stage.http(pathOf(anyPair()));
  const bare = await Program.build('bare', { BODY: text });
  await bare.start();
  return { program: bare, anyPair };
}

export async function* api(): AsyncGenerator<Figure> {
  const besideBare = async (target: Target) => ({
    peer: 'bare Fastify',
    unit,
    ...(await inTurns(rateOf(target), rateOf(await bareTwinOf(target)))),
  });
  yield { work: 'Permissions API, known channels and members', ...(await besideBare(await withKnownChannels())) };
  const small = await withUnseenChannels(10_000);
  yield { work: 'Permissions API, unseen channels', ...(await besideBare(small)) };
  const large = await withUnseenChannels(1_000_000);
  const bySize = await inTurns(rateOf(large), rateOf(small));
  yield { work: 'Permissions API, 1,000,000 assignments', peer: 'itself at 10,000', unit, ...bySize };
}
