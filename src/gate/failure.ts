import { DirectoryUnavailable } from '../access/directory.js';
import { MINUTE } from '../clock.js';
import type { Db } from '../db/database.js';
import { isOutage, UncertainCommit } from '../db/outage.js';
import { shortId } from '../ids.js';
import type { Words } from '../language.js';
import { skillPartOf } from '../sdk/action.js';
import { SkillMistake } from '../sdk/errors.js';
import { serverDefaults } from '../sdk/server-settings.js';
import { channelMention } from '../text/markup.js';
import { type AuditRow, writeAudit } from './audit.js';
import type { Request } from './caller.js';
import type { Core } from './core.js';
import { keepMistake } from './mistakes.js';
import { enqueue } from './outbox.js';

const lastTold = new WeakMap<Core, Map<string, number>>();

/** One fault must not fill the errors channel, so each is told once a minute. */
function isNews(core: Core, key: string): boolean {
  const now = core.clock.now();
  const recent = new Map([...(lastTold.get(core) ?? [])].filter(([, at]) => at > now - MINUTE));
  lastTold.set(core, recent);
  if (recent.has(key)) return false;
  recent.set(key, now);
  return true;
}

/** Writes in the background: the database may be the very thing that failed. */
function bestEffort(core: Core, work: (db: Db) => Promise<void>): void {
  core.database
    .transaction(work, { durable: false })
    .then(core.wake, (err) => core.log.warn({ err }, 'Could not store a fault'));
}

export interface Trouble {
  serverId: string | null;
  /** Where it happened. */
  channelId?: string;
  /** In the bot's own words: never an error's message, which may hold a secret. */
  what: Words;
  error?: unknown;
  requestId?: string;
}

const TROUBLES_KEPT = 20;
const troubles = new WeakMap<Core, (Pick<Trouble, 'serverId' | 'what'> & { at: number; reference: string })[]>();

/** This process's last faults, newest first, for its operator. */
export const recentTroubles = (core: Core) => troubles.get(core) ?? [];

/** Logs a fault and tells the server's errors channel. Returns the reference that ties the two together. */
export function reportTrouble(core: Core, { serverId, channelId, what, error, requestId }: Trouble): string {
  const reference = shortId().slice(0, 8);
  if (error instanceof SkillMistake) keepMistake(core, error.message);
  core.log.error({ err: error, reference, requestId, serverId, channelId }, what.en);
  troubles.set(
    core,
    [{ at: core.clock.now(), reference, serverId, what }, ...recentTroubles(core)].slice(0, TROUBLES_KEPT),
  );
  if (!serverId || !isNews(core, `${serverId} ${channelId} ${what.en}`)) return reference;
  bestEffort(core, async (db) => {
    const policy = await core.access.policy(db, serverId);
    const errors = policy.routes.errors;
    if (!errors) return;
    const where = channelId ? `${channelMention(channelId)} · ` : '';
    const text = `⚠️ ${where}${what[serverDefaults(policy, core.config).serverLanguage]} (\`${reference}\`)`;
    await enqueue({ db, now: core.clock.now(), serverId: null }, { channelId: errors }, { text });
  });
  return reference;
}

interface Failure {
  action?: string;
  /** Nothing had been committed. */
  unchanged?: boolean;
  entry?: Omit<AuditRow, 'id'>;
}

function causeOf(error: unknown): Words {
  if (error instanceof DirectoryUnavailable) return { en: 'Discord did not answer me', nb: 'Discord svarte meg ikke' };
  if (isOutage(error)) return { en: 'My database did not answer', nb: 'Databasen min svarte ikke' };
  return { en: 'Something went wrong on my side', nb: 'Noe gikk galt hos meg' };
}

/** Reports an error that nobody foresaw, and words the apology. */
export function reportFailure(core: Core, { id, place }: Request, error: unknown, failure: Failure = {}): Words {
  const { action, unchanged, entry } = failure;
  const what = action
    ? { en: `\`${action}\` failed`, nb: `\`${action}\` feilet` }
    : { en: 'A request failed', nb: 'En forespørsel feilet' };
  const reference = reportTrouble(core, {
    serverId: place.serverId,
    channelId: place.channelId,
    what,
    error,
    requestId: id,
  });
  const isOutside = action && core.registry.common.isOutside(skillPartOf(action));
  if (isOutside && (error instanceof TypeError || error instanceof ReferenceError)) {
    // Not its message, which may hold somebody's text.
    keepMistake(core, `${action} threw a ${error.name}. Is an await or an import missing? The log has the line.`);
  }
  if (entry) bestEffort(core, (db) => writeAudit(db, { ...entry, reason: `error ${reference}` }));
  if (error instanceof UncertainCommit) {
    return {
      en: `I lost my database just then, and cannot tell whether it was saved. Check before you try again. (Reference \`${reference}\`)`,
      nb: `Jeg mistet databasen akkurat da, og vet ikke om det ble lagret. Sjekk før du prøver igjen. (Referanse \`${reference}\`)`,
    };
  }
  const cause = causeOf(error);
  const result = unchanged ? { en: ', so no change was made', nb: ', så ingenting ble endret' } : { en: '', nb: '' };
  return {
    en: `${cause.en}${result.en}. Try again in a moment. (Reference \`${reference}\`)`,
    nb: `${cause.nb}${result.nb}. Prøv igjen om litt. (Referanse \`${reference}\`)`,
  };
}
