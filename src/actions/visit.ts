import type { StoredFacts } from '../access/access.js';
import { decide } from '../access/decide.js';
import type { Attachment, Member, Place } from '../access/directory.js';
import { OPEN_TO_ALL } from '../access/permissions.js';
import { resolve, type Standing } from '../access/resolve.js';
import type { Db } from '../db/database.js';
import type { Language } from '../language.js';
import type { Action } from './action.js';
import type { Catalog } from './catalog.js';
import type { Via } from './context.js';
import type { Core } from './core.js';
import { serverDefaults } from './server-settings.js';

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
  /** The answer can be shown to the asker alone, on the spot: a slash command, a button, the console. */
  canBePrivate?: boolean;
  progress?(text: string): void;
}

/** A request, with what was true of its asker when it was last looked up. */
export interface Visit {
  request: Request;
  facts: StoredFacts;
  standing: Standing;
  catalog: Catalog;
  language: Language;
  zone: string;
}

export async function visitOf(core: Core, request: Request, db: Db = core.database.read): Promise<Visit> {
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

type Viewer = Pick<Visit, 'facts' | 'standing' | 'catalog'>;

/** Whether a person may use an action or holds a permission, by its name. */
export function allows({ facts, standing, catalog }: Viewer, name: string): boolean {
  const need = catalog.need(name);
  return !!need && decide(facts, standing, need).allowed;
}

/** The permissions that a person holds in a place. */
export function permissionsOf({ facts, standing, catalog }: Viewer): string[] {
  const held: string[] = [];
  for (const need of catalog.permissions.values())
    if (decide(facts, standing, need).allowed) held.push(need.permission);
  return held;
}

/** Whether help and suggestions should show a person this action. */
export function isListed(viewer: Viewer, action: Action): boolean {
  const byDefault = action.visibility ?? (action.permission === OPEN_TO_ALL ? 'public' : 'restricted');
  const visibility = viewer.facts.policy.visibility[action.name] ?? byDefault;
  return visibility === 'public' || (visibility === 'restricted' && allows(viewer, action.name));
}
