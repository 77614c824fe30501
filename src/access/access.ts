import { eq } from 'drizzle-orm';
import { LRUCache } from 'lru-cache';
import type { Clock } from '../clock.js';
import type { Db } from '../db/database.js';
import { shortId } from '../ids.js';
import type { Language } from '../language.js';
import { growingTo } from '../lru.js';
import { storedRole } from './assignments.js';
import type { Member } from './directory.js';
import { type Assignment, DEFAULT_POLICY, type Policy, type ScopeKind } from './policy.js';
import type { Facts, Listed } from './resolve.js';
import { policies } from './schema.js';

/** The facts, with the person's own choices that the same read brings along. */
export interface StoredFacts extends Facts {
  language?: Language;
  zone?: string;
  /** @deprecated The released name of `location`. */
  spot: Facts['location'];
}

// Written by hand and as one statement because every message and API request waits for it.
const FACTS = `
  select scope_kind, scope_id, role, assigned_by, sponsor_id, assigned_at, expires_at
    from scoped_roles where server_id = ? and user_id = ?
  union all select 'channel', channel_id, role, assigned_by, null, assigned_at * 1000, null
    from channel_user_roles indexed by channel_user_roles_facts where channel_id = ? and user_id = ?
  union all select 'policy', version, null, null, null, null, null
    from policies where server_id = ?
  union all select 'person', support_server_id, language, zone, null, blocked_at, support_until
    from people where user_id = ?`;

type FactRow =
  | [ScopeKind, id: string, role: string, by: string | null, sponsor: string | null, number | null, number | null]
  | ['policy', version: string]
  | ['person', supported: string | null, Language | null, zone: string | null, null, number | null, number | null];

/** Reads and writes what decisions rest on. Nothing is served from memory without asking the database first. */
export class Access {
  readonly #policies = new LRUCache<string, { version: string; policy: Policy }>(growingTo(10_000));

  constructor(
    readonly listed: Listed,
    private readonly clock: Clock,
  ) {}

  async facts(db: Db, location: Facts['location'], member: Member): Promise<StoredFacts> {
    const { serverId, channelId } = location;
    const userId = member.id;
    const rows = (await db.raw(FACTS, [serverId, userId, channelId, userId, serverId, userId])) as FactRow[];
    const assignments: Assignment[] = [];
    const facts: StoredFacts = {
      now: this.clock.now(),
      listed: this.listed,
      location,
      spot: location,
      member,
      policy: DEFAULT_POLICY,
      assignments,
    };
    for (const row of rows) {
      if (row[0] === 'policy') {
        const cached = this.#policies.get(serverId ?? '');
        facts.policy = cached?.version === row[1] ? cached.policy : await this.policy(db, serverId);
      } else if (row[0] === 'person') {
        const [, supported, language, zone, , blockedAt, supportUntil] = row;
        facts.language = language ?? undefined;
        facts.zone = zone ?? undefined;
        facts.blockedEverywhere = blockedAt !== null;
        if (supported === serverId) facts.supportUntil = supportUntil ?? undefined;
      } else {
        const [kind, id, role, by, sponsorId, at, expiresAt] = row;
        assignments.push({ scope: { kind, id }, userId, role: storedRole(role), by, at, expiresAt, sponsorId });
      }
    }
    return facts;
  }

  async policy(db: Db, serverId: string | null): Promise<Policy> {
    if (!serverId) return DEFAULT_POLICY;
    const row = await db.select().from(policies).where(eq(policies.serverId, serverId)).get();
    if (!row) return DEFAULT_POLICY;
    const cached = this.#policies.get(serverId);
    if (cached?.version === row.version) return cached.policy;
    const policy = { ...DEFAULT_POLICY, ...row.policy };
    this.#policies.set(serverId, { version: row.version, policy });
    return policy;
  }

  /** Call it in a transaction that holds the server's lock, as every action's does. */
  async changePolicy(db: Db, serverId: string, change: (policy: Policy) => Policy): Promise<void> {
    const before = await this.policy(db, serverId);
    const policy = change(before);
    if (policy === before) return;
    const set = { version: shortId(), policy };
    await db
      .insert(policies)
      .values({ serverId, ...set })
      .onConflictDoUpdate({ target: policies.serverId, set });
  }
}
