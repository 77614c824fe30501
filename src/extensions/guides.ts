import { z } from 'zod';
import type { Caller } from '../gate/caller.js';
import { MAX_TOOL_NAME } from '../registry/catalog.js';
import { allows } from '../registry/permitted.js';
import { defineAction } from '../sdk/action.js';
import type { Action, Context, Skill } from '../sdk/types.js';
import { clip, inBoth, plain } from '../text/markup.js';
import type { SkillHeader } from './skill-file.js';

const VERB = '.guide';
/** The characters that guides may take of a first request, and what a tool costs besides its name and description. */
const ROOM_FOR_DESCRIPTIONS = 1400;
const ROOM_FOR_NAMES = 800;
const TOOL_OVERHEAD = 110;
const LONGEST_DESCRIPTION = 500;

const descriptions = new WeakMap<Action, string>();

export const isGuide = (action: Action): boolean => descriptions.has(action);

/** The format allows names that leave no room for the verb in a tool's name. */
export const skillNameOf = ({ name }: SkillHeader): string => name.slice(0, MAX_TOOL_NAME - VERB.length);

/** A SKILL.md as a skill: one permission, and one action that hands the model its body. */
export function guideSkill(header: SkillHeader, bodyFor: (ctx: Context) => Promise<string> | string): Skill {
  const name = skillNameOf(header);
  const permission = `use:${name}` as const;
  const summary = inBoth(() => plain(clip(header.description, LONGEST_DESCRIPTION)));
  const load = defineAction({
    name: name + VERB,
    permission,
    effect: 'reads',
    summary: { en: `Get the guide: ${summary.en}`, nb: `Hent veiledningen: ${summary.nb}` },
    slash: false,
    input: z.object({}),
    run: async (_, ctx) => ({
      text: ctx.say({ en: `Using the skill ${name}.`, nb: `Bruker ferdigheten ${name}.` }),
      forModel: `Follow these instructions. You cannot run scripts or open files that they name.\n\n${await bodyFor(ctx)}`,
    }),
  });
  descriptions.set(load, header.description);
  const permissions = { [permission]: header.role };
  const activities = { [permission]: { en: `Using the guide \`${name}\``, nb: `Å bruke veiledningen \`${name}\`` } };
  return { name, title: inBoth(() => name), summary, permissions, activities, actions: [load] };
}

/** Cut short, so that "minutes" meets "minute" and "referatet" meets "referat". */
const beginnings = (text: string) => new Set(text.toLowerCase().match(/(?<!\p{L})\p{L}{4,5}/gu));

/** Takes what fits of `ranked`, from the first on. */
function fitting(ranked: readonly Action[], room: number, sizeOf: (guide: Action) => number): Action[] {
  let left = room;
  return ranked.filter((guide) => {
    const fits = sizeOf(guide) <= left;
    if (fits) left -= sizeOf(guide);
    return fits;
  });
}

/** The asker's guides that a request has room to describe, and those that it cannot even name. Nearest the message wins. */
export function guidesFor(caller: Caller, message: string): { described: Action[]; unnamed: Action[] } {
  const usable = caller.catalog.actions.filter((action) => isGuide(action) && allows(caller, action.name));
  const asked = beginnings(message);
  const ranked = usable
    .map((guide) => {
      const words = beginnings(`${guide.name} ${descriptions.get(guide)}`);
      return { guide, shared: [...words].filter((word) => asked.has(word)).length };
    })
    .sort((a, b) => b.shared - a.shared)
    .map(({ guide }) => guide);
  const described = fitting(
    ranked,
    ROOM_FOR_DESCRIPTIONS,
    ({ name, summary }) => TOOL_OVERHEAD + name.length + JSON.stringify(summary.en).length,
  );
  const rest = ranked.filter((guide) => !described.includes(guide));
  const named = fitting(rest, ROOM_FOR_NAMES, ({ name }) => JSON.stringify(name).length - VERB.length);
  return {
    // In a fixed order, for the model server's prefix cache.
    described: usable.filter((guide) => described.includes(guide)),
    unnamed: rest.filter((guide) => !named.includes(guide)),
  };
}
