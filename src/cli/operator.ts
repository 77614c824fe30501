import { addOperator, removeOperator, storedOperators } from '../operators/operators.js';
import { SetupError } from '../setup-error.js';
import { withApp } from './setup.js';
import { userIdFrom } from './user-id.js';

export async function add(given: string): Promise<void> {
  const id = userIdFrom(given);
  await withApp(async ({ core }) => {
    console.log(`${id} is ${(await addOperator(core, id)) ? 'now' : 'already'} an operator.`);
  });
}

export async function remove(given: string): Promise<void> {
  const id = userIdFrom(given);
  await withApp(async ({ core }) => {
    const removed = await removeOperator(core, id);
    if (core.config.DISCORD_OWNER_ID.includes(id)) {
      throw new SetupError(`${id} stays an operator through DISCORD_OWNER_ID. Take it out of that setting.`);
    }
    if (!removed) throw new SetupError(`${id} is not an operator. \`portner operator list\` shows who is.`);
    console.log(`${id} is no longer an operator.`);
  });
}

export async function list(): Promise<void> {
  await withApp(async ({ core }) => {
    const stored = await storedOperators(core);
    const lines = [
      ...core.config.DISCORD_OWNER_ID.map((id) => `${id}  through DISCORD_OWNER_ID`),
      ...stored.map(({ userId, since }) => `${userId}  since ${new Date(since ?? 0).toISOString().slice(0, 10)}`),
    ];
    console.log(lines.join('\n') || 'There is no operator. Add one with: portner operator add <user id>');
  });
}
