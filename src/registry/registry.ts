import { LRUCache } from 'lru-cache';
import type { Policy } from '../access/policy.js';
import type { Config } from '../config.js';
import type { Words } from '../language.js';
import type { Log } from '../log.js';
import { skillInBoth } from '../sdk/skill.js';
import type { Catalog, Skill, SkillData } from '../sdk/types.js';
import { SkillCatalog } from './catalog.js';
import { FIRST_SKILLS } from './first-release.js';
import { Phrasebook } from './phrases.js';

/** Skills that only some servers have. It is asked at every request: answer from memory, with the same objects. */
export type SkillSource = (serverId: string | null, policy: Policy) => readonly Skill[];

/** Every skill of the installation, and which of them each server has. */
export class Registry {
  readonly #builtIn: Skill[] = [];
  readonly #outside: Skill[] = [];
  readonly #warned = new LRUCache<string, true>({ max: 1000 });
  /** The installed skills' hooks. Whatever else stores personal data adds its own. */
  readonly dataHooks: SkillData[] = [];
  /** What every server has. */
  common: Catalog = new SkillCatalog([]);
  readonly #dormant: { phrasebook: Phrasebook; why: Words }[] = [];
  readonly #sources: SkillSource[] = [];
  readonly #extended = new LRUCache<string, { extra: readonly Skill[]; catalog: Catalog }>({ max: 200 });

  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  /** Those that are unavailable or have yielded too, since what they once stored is still theirs. By precedence. */
  get installed(): Skill[] {
    const first = this.#builtIn.filter(({ name }) => FIRST_SKILLS.has(name));
    return [...first, ...this.#outside, ...this.#builtIn.filter((skill) => !first.includes(skill))];
  }

  addBuiltIn(...skills: Skill[]): void {
    this.#install(
      new SkillCatalog(this.#available([...this.#builtIn, ...skills]), this.#available(this.#outside)),
      skills,
    );
    this.#builtIn.push(...skills);
  }

  /** Adds outside skills. Throws, and adds nothing, when they do not fit with those already there. */
  add(...given: Skill[]): void {
    const skills = given.map(skillInBoth);
    this.#install(this.#catalogWith(skills), skills);
    this.#outside.push(...skills);
  }

  /** Tells the operator, once, of something to mend in a skill that works all the same. False when it was told before. */
  warn(message: string): boolean {
    if (this.#warned.has(message)) return false;
    this.#warned.set(message, true);
    this.log.warn({ stillWorks: true }, message);
    return true;
  }

  #install(catalog: SkillCatalog, skills: readonly Skill[]): void {
    this.common = catalog;
    for (const warning of catalog.warnings) this.warn(warning);
    this.#extended.clear();
    for (const { data, available, unavailable, actions } of skills) {
      if (data) this.dataHooks.push(data);
      if (unavailable && available?.(this.config) === false)
        this.#dormant.push({ phrasebook: new Phrasebook(actions), why: unavailable });
    }
  }

  /** For a typed command of a skill that the installation lacks the means for: why it does not work. */
  whyUnavailable(text: string): Words | undefined {
    return this.#dormant.find(({ phrasebook }) => [...phrasebook.matches(text)].some(({ phrase }) => !phrase.when))
      ?.why;
  }

  addSource(source: SkillSource): void {
    this.#sources.push(source);
  }

  catalogFor(serverId: string | null, policy: Policy): Catalog {
    const extra = this.#sources.flatMap((source) => source(serverId, policy));
    if (!extra.length) return this.common;
    const cached = this.#extended.get(serverId ?? '');
    if (cached?.extra.length === extra.length && cached.extra.every((skill, i) => skill === extra[i]))
      return cached.catalog;
    const catalog = this.#extend(extra);
    for (const warning of catalog.warnings) this.warn(warning);
    this.#extended.set(serverId ?? '', { extra, catalog });
    return catalog;
  }

  #catalogWith(extra: readonly Skill[]): SkillCatalog {
    return new SkillCatalog(this.#available(this.#builtIn), this.#available([...this.#outside, ...extra]));
  }

  #available(skills: readonly Skill[]): Skill[] {
    return skills.filter((skill) => skill.available?.(this.config) ?? true);
  }

  #extend(extra: readonly Skill[]): SkillCatalog {
    try {
      return this.#catalogWith(extra);
    } catch {
      return this.#catalogWith(this.#fitting(extra));
    }
  }

  #fitting(extra: readonly Skill[]): Skill[] {
    const fitting: Skill[] = [];
    for (const skill of extra) {
      try {
        this.#catalogWith([...fitting, skill]);
        fitting.push(skill);
      } catch (err) {
        this.log.warn({ err, skill: skill.name }, 'Skipped a skill that does not fit with the others');
      }
    }
    return fitting;
  }
}
