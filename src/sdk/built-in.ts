import type { Config } from '../config.js';
import type { Finding } from './finding.js';
import type { Importer } from './importer.js';
import type { Route, RouteServices } from './route.js';
import type { Skill } from './types.js';

/** A part of `portner doctor`. What it throws is shown as a fault. */
export type Check = (config: Config) => AsyncIterable<Finding>;

/** Imports a module when it is first needed. */
type Lazy<T> = () => Promise<{ default: T }>;

/** These are read from the list in skills/index.ts alone, so an outside skill may use the names as it likes. */
export interface BuiltInSkill extends Skill {
  /** Served while the skill is available. The function is called once for each running bot. */
  routes?: Lazy<(services: RouteServices) => readonly Route[]>;
  /** By the program that they import from. They also run while the skill is unavailable. */
  importers?: { bottus?: Lazy<Importer> };
  /** By their headings. Run while the skill is available. */
  checks?: Readonly<Record<string, Lazy<Check>>>;
}

export const availableAmong = (skills: readonly BuiltInSkill[], config: Config): BuiltInSkill[] =>
  skills.filter((skill) => skill.available?.(config) ?? true);
