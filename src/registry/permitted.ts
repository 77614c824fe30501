import { decide } from '../access/decide.js';
import { OPEN_TO_ALL } from '../access/permissions.js';
import type { Action, Context } from '../sdk/types.js';

type Viewer = Pick<Context, 'facts' | 'standing' | 'catalog'>;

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
  const alwaysOpen = action.permission === OPEN_TO_ALL && viewer.catalog.need(action.name)?.locked;
  const byDefault = action.visibility ?? (alwaysOpen ? 'public' : 'restricted');
  const visibility = viewer.facts.policy.visibility[action.name] ?? byDefault;
  return visibility === 'public' || (visibility === 'restricted' && allows(viewer, action.name));
}
