import { and, eq } from 'drizzle-orm';
import type { Policy } from '../access/policy.js';
import type { SkillSource } from '../registry/registry.js';
import { Changed } from '../sdk/errors.js';
import { serverOf } from '../sdk/lookup.js';
import type { Context, Skill } from '../sdk/types.js';
import { guideSkill, skillNameOf } from './guides.js';
import { installedSkills } from './schema.js';
import type { SkillFile, SkillHeader } from './skill-file.js';

const NONE: readonly SkillHeader[] = [];

/** Kept in the policy, which every request reads anyway, so that all processes learn of a change at once. */
export const installedIn = ({ settings }: Policy): readonly SkillHeader[] =>
  (settings.extensions?.installed as SkillHeader[] | undefined) ?? NONE;

const rowOf = (name: string, ctx: Context) =>
  and(eq(installedSkills.serverId, serverOf(ctx)), eq(installedSkills.name, name));

const setHeaders = (ctx: Context, change: (headers: readonly SkillHeader[]) => SkillHeader[]) =>
  ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => ({
    ...policy,
    settings: { ...policy.settings, extensions: { installed: change(installedIn(policy)) } },
  }));

export async function uninstallSkill(name: string, ctx: Context): Promise<void> {
  await ctx.db.delete(installedSkills).where(rowOf(name, ctx));
  await setHeaders(ctx, (headers) => headers.filter((header) => header.name !== name));
}

/** Takes the place of an installed skill of the same name. */
export async function installSkill({ body, ...header }: SkillFile, ctx: Context): Promise<void> {
  await uninstallSkill(header.name, ctx);
  await ctx.db.insert(installedSkills).values({ serverId: serverOf(ctx), name: header.name, body });
  await setHeaders(ctx, (headers) => [...headers, header]);
}

/** Whether a skill that was not installed under this very name already answers to it. */
export const nameIsTaken = (header: SkillHeader, { catalog, policy }: Context): boolean =>
  !!catalog.skill(skillNameOf(header)) && !installedIn(policy).some(({ name }) => name === header.name);

async function bodyOf(name: string, ctx: Context): Promise<string> {
  const row = await ctx.db.select().from(installedSkills).where(rowOf(name, ctx)).get();
  if (!row) throw new Changed();
  return row.body;
}

const built = new WeakMap<SkillHeader, Skill>();

export const installedSource: SkillSource = (_, policy) =>
  installedIn(policy).map((header) => {
    const skill = built.get(header) ?? guideSkill(header, (ctx) => bodyOf(header.name, ctx));
    built.set(header, skill);
    return skill;
  });
