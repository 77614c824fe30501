import type { StoredFacts } from '../access/access.js';
import type { Attachment, Member, Place } from '../access/directory.js';
import { resolve, type Standing } from '../access/resolve.js';
import type { Db } from '../db/database.js';
import type { Language } from '../language.js';
import { serverDefaults } from '../sdk/server-settings.js';
import type { Catalog, Via } from '../sdk/types.js';
import type { Core } from './core.js';

/** Who asks, and where. All of it comes from the transport, never from text. */
export interface Request {
  /** The message's or interaction's id. A second request with the same id does nothing. */
  id?: string;
  place: Place;
  member: Member;
  via: Via;
  /** The language of the message, or of the person's client. */
  language?: Language;
  attachments?: readonly Attachment[];
  /** The answer can be shown to the asker alone, at once: a slash command, a button, the console. */
  canBePrivate?: boolean;
  progress?(text: string): void;
}

/** A request, with what was true of its asker when it was last looked up. */
export interface Caller {
  request: Request;
  facts: StoredFacts;
  standing: Standing;
  catalog: Catalog;
  language: Language;
  zone: string;
}

export async function callerOf(core: Core, request: Request, db: Db = core.database.read): Promise<Caller> {
  const facts = await core.access.facts(db, request.place, request.member);
  const { serverLanguage, serverZone } = serverDefaults(facts.policy, core.config);
  return {
    request,
    facts,
    standing: resolve(facts),
    catalog: core.registry.catalogFor(request.place.serverId, facts.policy),
    language: facts.language ?? request.language ?? serverLanguage,
    zone: facts.zone ?? serverZone,
  };
}
