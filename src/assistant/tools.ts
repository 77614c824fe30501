import { z } from 'zod';
import { guidesFor } from '../extensions/guides.js';
import type { Caller } from '../gate/caller.js';
import { toolName } from '../registry/catalog.js';
import { allows } from '../registry/permitted.js';
import type { Action, Skill } from '../sdk/types.js';
import { clip } from '../text/markup.js';
import { defuse } from './defuse.js';
import type { ToolSpec } from './model/types.js';

/** Every action's tool name holds an underscore, so no skill can take this one. */
export const MORE_TOOLS = 'moreTools';
/** OpenAI's limit is 128. */
const MAX_TOOLS = 120;
const MAX_DESCRIPTION = 1024;

/** The gate checks these and names what is wrong, so they are not worth their characters in every request. */
const UNSENT_KEYWORDS = ['minLength', 'maxLength', 'minimum', 'maximum'] as const;

const specs = new WeakMap<Action, ToolSpec>();

function describeTool(action: Action): ToolSpec {
  const { $schema: _, ...schema } = z.toJSONSchema(action.input, {
    io: 'input',
    unrepresentable: 'any',
    override({ jsonSchema }) {
      for (const keyword of UNSENT_KEYWORDS) delete jsonSchema[keyword];
    },
  });
  // An MCP server writes its own descriptions, also those inside the schema.
  const parameters = JSON.parse(JSON.stringify(schema), (_, value) =>
    typeof value === 'string' ? defuse(value) : value,
  );
  return { name: toolName(action), description: defuse(clip(action.summary.en, MAX_DESCRIPTION)), parameters };
}

function specOf(action: Action): ToolSpec {
  const spec = specs.get(action) ?? describeTool(action);
  specs.set(action, spec);
  return spec;
}

export const usableTools = (caller: Caller, { actions }: Skill): Action[] =>
  actions.filter(({ tool, name }) => tool !== false && allows(caller, name));

const isEveryday = ({ tool }: Action) => tool === 'everyday';

/** The everyday tools that the asker may use, those that the model has opened, and the way to the rest. */
export function toolsFor(caller: Caller, message: string, opened: ReadonlySet<string>): ToolSpec[] {
  const bySkill = new Map(caller.catalog.skills.map((skill) => [skill.name, usableTools(caller, skill)]));
  const usable = [...bySkill.values()].flat();
  const guides = guidesFor(caller, message);
  const everyday = [...usable.filter(isEveryday), ...guides.described];
  const onDemand = (skill: string) => bySkill.get(skill)?.filter((action) => !everyday.includes(action)) ?? [];
  const closed = [...bySkill.keys()].filter(
    (skill) => !opened.has(skill) && onDemand(skill).some((action) => !guides.unnamed.includes(action)),
  );
  const more = {
    name: MORE_TOOLS,
    description: "Get the rest of a skill's tools, when none of the present ones fits",
    parameters: { type: 'object', properties: { skill: { type: 'string', enum: closed } }, required: ['skill'] },
  };
  const single = usable.filter(({ name }) => opened.has(name));
  const offered = [...new Set([...everyday, ...single, ...[...opened].flatMap(onDemand)])]
    .slice(0, MAX_TOOLS)
    .map(specOf);
  return closed.length > 0 ? [...offered, more] : offered;
}
