// `admin` as outside skills have it. What takes or gives facts does so in their released shape.

import * as admin from '../admin.js';
import type { Action, Context } from '../sdk/types.js';
import { bySpot, located, type ReleasedFacts } from './facts.js';

export * from '../admin.js';

type Viewer = Pick<Context, 'standing' | 'catalog'> & { facts: ReleasedFacts };

export const decide = bySpot(admin.decide);
export const resolve = bySpot(admin.resolve);
export const skillWorks = bySpot(admin.skillWorks);

export const permissionsOf = (viewer: Viewer) => admin.permissionsOf({ ...viewer, facts: located(viewer.facts) });

export const isListed = (viewer: Viewer, action: Action) =>
  admin.isListed({ ...viewer, facts: located(viewer.facts) }, action);

export function factsIn(...where: Parameters<typeof admin.factsIn>): ReleasedFacts {
  const { location, ...facts } = admin.factsIn(...where);
  return { ...facts, spot: location };
}
