import { HOME_SKILLS, isLocked, type Need, OPEN_TO_ALL, PERMISSIONS, type Permission } from '../access/permissions.js';
import type { Role } from '../access/roles.js';
import { meant } from '../sdk/misspelt.js';
import type { Action, Catalog, Skill } from '../sdk/types.js';
import { Phrasebook } from './phrases.js';
import { settingsActions, settingsPermission } from './settings-actions.js';
import { keptPermissions, yielded } from './yielding.js';

export const toolName = (action: Pick<Action, 'name'>): string => action.name.replaceAll('.', '_');

const ACTION_NAME = /^[a-z0-9][\w-]*\.[\w-]+$/;
export const MAX_TOOL_NAME = 64;

const completed = new WeakMap<Skill, Skill>();

function withSettings(skill: Skill): Skill {
  if (!skill.settings) return skill;
  const permission = settingsPermission(skill.name);
  const whole = completed.get(skill) ?? {
    ...skill,
    actions: [...skill.actions, ...settingsActions(skill.settings, skill.title)],
    permissions: { ...skill.permissions, ...(!isLocked(permission) && { [permission]: 'owner' as const }) },
  };
  completed.set(skill, whole);
  return whole;
}

/** A set of skills, checked and indexed. Its constructor throws, with the reason, for a set that does not fit together. */
export class SkillCatalog implements Catalog {
  readonly skills: readonly Skill[];
  readonly actions: readonly Action[];
  readonly permissions = new Map<string, Need>();
  readonly #actions = new Map<string, { action: Action; need: Need }>();
  readonly #tools = new Map<string, Action>();
  readonly phrasebook: Phrasebook;

  /** What yields to what, for the operator. */
  readonly warnings: string[] = [];
  readonly yieldedPermissions: ReadonlySet<string>;
  readonly #outside: readonly Skill[];

  constructor(builtIn: readonly Skill[], outside: readonly Skill[] = []) {
    this.#outside = outside.map(withSettings);
    const warn = (message: string) => void this.warnings.push(message);
    const own = builtIn.flatMap((skill) => yielded(withSettings(skill), this.#outside, warn) ?? []);
    this.skills = [...own, ...this.#outside];
    this.actions = this.skills.flatMap(({ actions }) => actions);
    const kept = keptPermissions(this.#outside);
    const present = builtIn.filter(({ name }) => own.some((skill) => skill.name === name)).map(withSettings);
    const declared = [PERMISSIONS, ...present.map(({ permissions = {} }) => permissions)].flatMap(Object.keys);
    this.yieldedPermissions = new Set(declared.filter((permission) => kept.has(permission)));
    for (const [permission, least] of Object.entries(PERMISSIONS))
      if (!kept.has(permission)) this.#declare(permission, least, HOME_SKILLS[permission]);
    for (const skill of this.skills) {
      if (this.skill(skill.name) !== skill)
        throw new Error(`There is already a skill called ${skill.name}. Give this one another name.`);
      for (const [permission, least] of Object.entries(skill.permissions ?? {}))
        this.#declare(permission, least, skill.name);
    }
    for (const skill of this.skills) for (const action of skill.actions) this.#register(action, skill.name);
    this.phrasebook = new Phrasebook(this.actions, new Set(this.#outside.flatMap(({ actions }) => actions)));
    this.warnings.push(...this.phrasebook.clashes());
    for (const { name, title } of this.#outside) {
      for (const word of new Set([title.en, title.nb])) {
        const holder = this.skill(word)?.name;
        if (holder !== name) warn(`The title ${word} of the skill ${name} already means ${holder}. Choose another.`);
      }
    }
  }

  isOutside(skill: string): boolean {
    return this.#outside.some(({ name }) => name === skill);
  }

  #declare(permission: string, least: Role, skill: string | undefined): void {
    if (this.permissions.has(permission))
      throw new Error(`The permission ${permission} is already declared. Use it without declaring it, or rename it.`);
    this.permissions.set(permission, {
      permission: permission as Permission,
      least,
      locked: isLocked(permission),
      skill,
    });
  }

  #register(action: Action, skill: string): void {
    const { name, permission } = action;
    if (!ACTION_NAME.test(name) || !name.startsWith(`${skill}.`) || name.length > MAX_TOOL_NAME) {
      throw new Error(
        `The action ${name} must be named ${skill}.<verb>, in at most ${MAX_TOOL_NAME} letters, digits, - and _`,
      );
    }
    if (this.#tools.has(toolName(action)))
      throw new Error(`There is already an action called ${name}. Rename one of them.`);
    const base =
      permission === OPEN_TO_ALL
        ? { least: 'guest' as const, locked: !this.isOutside(skill) }
        : this.permissions.get(permission);
    if (!base) {
      const near = meant(permission, [...this.permissions.keys()]);
      const fix = near
        ? `Did you mean ${near}?`
        : `Declare it, as in permissions: { '${skill}:use': 'member' }, or use OPEN_TO_ALL.`;
      throw new Error(`The action ${name} needs the permission ${permission}, which no skill declares. ${fix}`);
    }
    const need = { permission, least: base.least, locked: base.locked || !!action.locked, action: name, skill };
    this.#actions.set(name, { action, need });
    this.#tools.set(toolName(action), action);
  }

  action(name: string): Action | undefined {
    return this.#actions.get(name)?.action;
  }

  tool(name: string): Action | undefined {
    const action = this.#tools.get(name.replaceAll('.', '_'));
    return action?.tool === false ? undefined : action;
  }

  skill(name: string): Skill | undefined {
    const typed = name.toLowerCase();
    return (
      this.skills.find((skill) => skill.name === typed) ??
      this.skills.find(({ title }) => title.en.toLowerCase() === typed || title.nb.toLowerCase() === typed)
    );
  }

  need(name: string): Need | undefined {
    return this.#actions.get(name)?.need ?? this.permissions.get(name);
  }

  needs(): Need[] {
    return [...this.permissions.values(), ...[...this.#actions.values()].map(({ need }) => need)];
  }
}
