import { and, eq, gt, lte } from 'drizzle-orm';
import type { Person } from '../access/directory.js';
import { HOUR, MINUTE } from '../clock.js';
import type { Config } from '../config.js';
import type { Core } from '../gate/core.js';
import { auditAct } from '../operators/record.js';
import { mention } from '../text/markup.js';
import { sessions } from './schema.js';
import { digest, newSecret } from './secrets.js';

export const LIFETIMES = { session: 12 * HOUR, link: 15 * MINUTE };
type Kind = keyof typeof LIFETIMES;

export interface Identity {
  user: Person;
  serverIds?: string[] | null;
}

export interface Session extends Identity {
  id: string;
  csrfToken: string;
}

export const offersDiscordSignIn = (config: Config): boolean =>
  !!(config.DISCORD_CLIENT_ID && config.DISCORD_CLIENT_SECRET && config.PUBLIC_URL);

async function issue({ database, clock }: Core, kind: Kind, { user, serverIds }: Identity): Promise<string> {
  const [secret, now] = [newSecret(), clock.now()];
  const row = { id: digest(secret), kind, userId: user.id, name: user.name, serverIds };
  await database.transaction(async (db) => {
    await db.delete(sessions).where(lte(sessions.expiresAt, now));
    await db.insert(sessions).values({ ...row, expiresAt: now + LIFETIMES[kind] });
  });
  return secret;
}

const live = ({ clock }: Core, kind: Kind, secret: string) =>
  and(eq(sessions.id, digest(secret)), eq(sessions.kind, kind), gt(sessions.expiresAt, clock.now()));

/** Returns the secret for the cookie. */
export const openSession = (core: Core, identity: Identity): Promise<string> => issue(core, 'session', identity);

export async function findSession(core: Core, secret: string): Promise<Session | undefined> {
  const row = await core.database.read
    .select()
    .from(sessions)
    .where(live(core, 'session', secret))
    .get();
  if (!row) return undefined;
  const { id, userId, name, serverIds } = row;
  return { id, user: { id: userId, name }, serverIds, csrfToken: digest(`csrf ${secret}`) };
}

/** Ends one session, or all of a person's sessions and links. */
export async function revokeSessions({ database }: Core, which: { id: string } | { userId: string }): Promise<void> {
  const where = 'id' in which ? eq(sessions.id, which.id) : eq(sessions.userId, which.userId);
  await database.transaction(async (db) => db.delete(sessions).where(where));
}

export async function signOutEverywhere(core: Core, operatorId: string, userId: string): Promise<void> {
  const detail = { en: `Sign ${mention(userId)} out`, nb: `Logg ut ${mention(userId)}` };
  await core.database.transaction(async (db) => {
    await db.delete(sessions).where(eq(sessions.userId, userId));
    await auditAct(core, db, { operatorId, verb: 'signout', serverId: null, detail });
  });
}

/** Where a browser finds the console. `port` is for when `PORT` is 0. */
export function consoleAddress({ PUBLIC_URL, HOST, PORT }: Config, port = PORT): string {
  const host = HOST === '0.0.0.0' || HOST === '::' ? '127.0.0.1' : HOST;
  return PUBLIC_URL ?? `http://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export async function signInLink(core: Core, user: Person, port?: number): Promise<string> {
  return `${consoleAddress(core.config, port)}/auth/link?token=${await issue(core, 'link', { user })}`;
}

/** Undefined for a link that has lapsed or has been used. */
export async function spendLink(core: Core, secret: string): Promise<Identity | undefined> {
  const [row] = await core.database.transaction(async (db) =>
    db
      .delete(sessions)
      .where(live(core, 'link', secret))
      .returning(),
  );
  return row && { user: { id: row.userId, name: row.name } };
}
