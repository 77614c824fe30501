import { LRUCache } from 'lru-cache';
import type { Policy } from '../access/policy.js';
import type { Config } from '../config.js';
import type { Words } from '../language.js';
import type { Log } from '../log.js';
import type { Catalog, Skill, SkillData } from '../sdk/types.js';
import { SkillCatalog } from './catalog.js';
import { Phrasebook } from './phrases.js';

/** Skills that only some servers have. It is asked at every request: answer from memory, with the same objects. */
export type SkillSource = (serverId: string | null, policy: Policy) => readonly Skill[];

/** Every skill of the installation, and which of them each server has. */
export class Registry {
  /** Those that are unavailable too, since what they once stored is still theirs. */
  readonly installed: Skill[] = [];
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

  /** Throws, and adds nothing, when the skills do not fit with those already there. */
  add(...skills: Skill[]): void {
    this.common = new SkillCatalog(this.#available(skills));
    this.installed.push(...skills);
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
    this.#extended.set(serverId ?? '', { extra, catalog });
    return catalog;
  }

  #available(extra: readonly Skill[]): Skill[] {
    return [...this.installed, ...extra].filter((skill) => skill.available?.(this.config) ?? true);
  }

  #extend(extra: readonly Skill[]): Catalog {
    try {
      return new SkillCatalog(this.#available(extra));
    } catch {
      return new SkillCatalog(this.#available(this.#fitting(extra)));
    }
  }

  #fitting(extra: readonly Skill[]): Skill[] {
    const fitting: Skill[] = [];
    for (const skill of extra) {
      try {
        new SkillCatalog(this.#available([...fitting, skill]));
        fitting.push(skill);
      } catch (err) {
        this.log.warn({ err, skill: skill.name }, 'Skipped a skill that does not fit with the others');
      }
    }
    return fitting;
  }
}
