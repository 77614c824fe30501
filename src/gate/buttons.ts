import { eq } from 'drizzle-orm';
import { DAY, MINUTE } from '../clock.js';
import type { Db } from '../db/database.js';
import { shortId } from '../ids.js';
import type { Button, Call, DrawnButton, Outgoing, Reply } from '../sdk/reply.js';
import type { Deferred, Via } from '../sdk/types.js';
import type { Caller } from './caller.js';
import { storedButtons } from './schema.js';

export type StoredButton = typeof storedButtons.$inferSelect;

export const CONFIRM_MINUTES = 5;
const LIFETIMES = {
  confirm: CONFIRM_MINUTES * MINUTE,
  cancel: CONFIRM_MINUTES * MINUTE,
  choice: DAY,
  button: 400 * DAY,
};

/** Discord's limit on a button's id. */
const MAX_ID = 100;
const STORED = '#';

export interface PersonalButton extends Omit<DrawnButton, 'id'> {
  kind: StoredButton['kind'];
  call: Deferred;
}

/** Buttons that only the asker can press, here, and only one of them, once. */
export async function storePersonalButtons(
  db: Db,
  { request, facts }: Caller,
  via: Via,
  buttons: readonly PersonalButton[],
): Promise<DrawnButton[]> {
  const groupId = shortId();
  const { place, member } = request;
  const drawn: DrawnButton[] = [];
  for (const { kind, call, ...look } of buttons) {
    const id = shortId();
    const whose = { serverId: place.serverId, spaceId: place.spaceId, userId: member.id };
    await db
      .insert(storedButtons)
      .values({ id, groupId, kind, call, via, expiresAt: facts.now + LIFETIMES[kind], ...whose });
    drawn.push({ ...look, id: STORED + id });
  }
  return drawn;
}

const inlineId = ({ action, input }: Call) => `${action} ${JSON.stringify(input ?? {})}`;

/** Whether drawing the reply's buttons takes a write, because one of their calls is too long to ride in its id. */
export const storesButtons = ({ buttons = [] }: Reply): boolean =>
  buttons.some((button) => inlineId(button).length > MAX_ID);

interface Drawing {
  db: Db;
  now: number;
  serverId: string | null;
}

async function drawButton({ db, now, serverId }: Drawing, { label, style, ...call }: Button): Promise<DrawnButton> {
  if (inlineId(call).length <= MAX_ID) return { label, style, id: inlineId(call) };
  const id = shortId();
  await db
    .insert(storedButtons)
    .values({ id, kind: 'button', serverId, call, via: 'button', expiresAt: now + LIFETIMES.button });
  return { label, style, id: STORED + id };
}

/** A reply as it may leave: its buttons given ids, and without what was meant for the gate or the model. */
export async function draw(
  drawing: Drawing,
  { buttons = [], masked: _, forModel: __, ...reply }: Reply,
): Promise<Outgoing> {
  const drawn: DrawnButton[] = [];
  for (const button of buttons) drawn.push(await drawButton(drawing, button));
  return { ...reply, buttons: drawn };
}

/** What a pressed button stands for: a stored one, or a call that rode in its id. */
export async function readButton(
  db: Db,
  buttonId: string,
): Promise<{ call: StoredButton['call']; stored?: StoredButton } | undefined> {
  if (buttonId.startsWith(STORED)) {
    const stored = await db
      .select()
      .from(storedButtons)
      .where(eq(storedButtons.id, buttonId.slice(1)))
      .get();
    return stored && { call: stored.call, stored };
  }
  const [, action, json] = /^(\S+) (\{.*\})$/s.exec(buttonId) ?? [];
  try {
    return action && json ? { call: { action, input: JSON.parse(json) } } : undefined;
  } catch {
    return undefined;
  }
}

/** False when somebody got there first. */
export async function spend(db: Db, groupId: string): Promise<boolean> {
  const group = eq(storedButtons.groupId, groupId);
  return (await db.delete(storedButtons).where(group).returning({ id: storedButtons.id })).length > 0;
}
