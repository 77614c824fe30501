import type { Decision } from '../decide.js';
import type { Authority, Rule, Scope } from '../policy.js';
import type { Standing } from '../resolve.js';

/** Why a change to access is not made. */
export type Grounds =
  | { kind: 'not admin throughout' | 'skill off'; scope: Scope }
  | { kind: 'owner untouchable' | 'only owner' | 'fellow admin' | 'self' | 'temporary' | 'blocks admin' }
  | { kind: 'locked' | 'skill only restricts' | 'nothing to remove' | 'skill on' }
  | { kind: 'lacks'; name: string }
  | { kind: 'binds you'; rule: Rule }
  | { kind: 'higher authority'; by: string; authority: Authority }
  | { kind: 'too many'; limit: number }
  /** The person, or the holders of the Discord role, would still stand so. */
  | { kind: 'overruled' | 'already'; standing: Standing }
  /** The same would still be decided. */
  | { kind: 'no effect'; decision: Decision };

export class Objection extends Error {
  constructor(readonly grounds: Grounds) {
    super(grounds.kind);
  }
}
