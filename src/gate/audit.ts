import type { Decision } from '../access/decide.js';
import { type Db, prepared } from '../db/database.js';
import { placeholders } from '../db/placeholders.js';
import { newId } from '../ids.js';
import type { Words } from '../language.js';
import type { Caller } from './caller.js';
import { type AuditOutcome, audit } from './schema.js';

export type AuditRow = typeof audit.$inferSelect;

const insertion = prepared((db) => db.insert(audit).values(placeholders(audit, 'detail')).prepare());

export async function writeAudit(db: Db, entry: Omit<AuditRow, 'id'>): Promise<void> {
  const row = { ...entry, id: newId(entry.at) };
  await (row.detail ? db.insert(audit).values(row) : insertion(db).run(row));
}

export interface Verdict {
  action: string;
  decision: Decision;
  outcome: AuditOutcome;
  /** Where something else than `decide` had the last word. */
  reason?: string;
  askerId?: string;
  detail?: Words;
}

export function auditEntry({ request, facts, standing }: Caller, verdict: Verdict): Omit<AuditRow, 'id'> {
  const { place, member, via } = request;
  const { reason, needed } = verdict.decision;
  return {
    at: facts.now,
    serverId: place.serverId,
    channelId: place.channelId,
    seenIn: place.spaceId,
    userId: member.id,
    askerId: verdict.askerId === member.id ? null : (verdict.askerId ?? null),
    action: verdict.action,
    via,
    roleHeld: standing.role,
    roleNeeded: needed,
    outcome: verdict.outcome,
    reason: verdict.reason ?? (reason.kind === 'rule' ? `rule ${reason.rule.number}` : reason.kind),
    detail: verdict.detail ?? null,
    support: standing.source.kind === 'support',
  };
}
