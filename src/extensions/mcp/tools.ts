import { createHash } from 'node:crypto';
import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import type { Role } from '../../access/roles.js';
import { MAX_TOOL_NAME } from '../../registry/catalog.js';
import { defineAction } from '../../sdk/action.js';
import { Problem } from '../../sdk/errors.js';
import type { Input } from '../../sdk/reply.js';
import type { Action, Skill } from '../../sdk/types.js';
import { clip, inBoth, plain } from '../../text/markup.js';
import type { McpServerConfig } from './config.js';
import type { McpConnection } from './connection.js';
import { runTool } from './results.js';

const MAX_SKILL_NAME = 24;
const LONGEST_SUMMARY = 300;
/** All of the input is shown on the Confirm card. */
const MAX_INPUT = 4000;

const TOO_LONG = {
  en: `That is too much for one call. Keep it to ${MAX_INPUT} characters.`,
  nb: `Det er for mye til ett kall. Bruk høyst ${MAX_INPUT} tegn.`,
};

const simplified = (name: string) => name.toLowerCase().replace(/[^a-z0-9_-]+/g, '_');

export const skillNameFor = ({ name }: McpServerConfig): string =>
  simplified(name)
    .replace(/^[_-]+/, '')
    .slice(0, MAX_SKILL_NAME);

/** MCP allows dots and 128 characters. A name that must be cut, or that another would share, ends in a hash. */
function verbOf(tool: Tool, all: readonly Tool[], room: number): string {
  const verb = simplified(tool.name);
  const shared = verb !== tool.name && all.some((other) => other !== tool && simplified(other.name) === verb);
  if (verb.length <= room && !shared) return verb;
  const hash = createHash('sha256').update(tool.name).digest('hex').slice(0, 6);
  return `${verb.slice(0, room - hash.length - 1)}_${hash}`;
}

const SIMPLE_TYPES = new Map<unknown, z.ZodType>([
  ['string', z.string()],
  ['number', z.number()],
  ['integer', z.number()],
  ['boolean', z.boolean()],
]);

/** Simple fields are checked here, the rest by the server. The model is shown the server's own schema. */
function inputOf({ inputSchema: { properties = {}, required = [], $defs, definitions } }: Tool): z.ZodObject {
  const fields = Object.entries(properties).map(([name, schema]) => {
    const simple = SIMPLE_TYPES.get('type' in schema && schema.type);
    return [name, simple && required.includes(name) ? simple : (simple ?? z.unknown()).optional()];
  });
  return z.looseObject(Object.fromEntries(fields)).meta({ properties, required, $defs, definitions });
}

function actionOf(connection: McpConnection, tool: Tool, name: string, permission: `use:${string}`): Action {
  const { config } = connection;
  const own = config.tools[tool.name];
  const readOnly = own?.readOnly ?? config.readOnly ?? false;
  return defineAction<z.ZodObject, Input>({
    name,
    permission,
    effect: readOnly ? 'reads' : 'changes',
    confirm: (own?.confirm ?? config.confirm ?? !readOnly) ? 'always' : undefined,
    summary: inBoth(() => plain(clip(tool.description || tool.name, LONGEST_SUMMARY))),
    slash: false,
    input: inputOf(tool),
    gather(input) {
      if (JSON.stringify(input).length > MAX_INPUT) throw new Problem(TOO_LONG);
      return input;
    },
    describe(input) {
      const given = Object.entries(input).map(([key, value]) => `\n${plain(`${key}: ${JSON.stringify(value)}`)}`);
      const [what, where] = [plain(tool.name), plain(config.name)];
      return {
        en: `Run **${what}** on ${where}${given.join('')}`,
        nb: `Kjør **${what}** på ${where}${given.join('')}`,
      };
    },
    run(input, { afterCommit }) {
      afterCommit((ctx) => runTool(connection, tool.name, input, ctx));
      return {};
    },
  });
}

/** An MCP server as a skill, with an action for each tool. The tools' own hints are not looked at. */
export function mcpSkill(connection: McpConnection, tools: readonly Tool[]): Skill {
  const { config } = connection;
  const name = skillNameFor(config);
  const permissions: Record<string, Role> = { [`use:${name}`]: config.role ?? 'admin' };
  const actions = tools.map((tool) => {
    const verb = verbOf(tool, tools, MAX_TOOL_NAME - name.length - 1);
    const role = config.tools[tool.name]?.role;
    const permission = role ? (`use:${name}:${verb}` as const) : (`use:${name}` as const);
    if (role) permissions[permission] = role;
    return actionOf(connection, tool, `${name}.${verb}`, permission);
  });
  const named = plain(clip(tools.map((tool) => tool.name).join(', '), LONGEST_SUMMARY / 3));
  const summary = { en: `Outside tools: ${named}`, nb: `Eksterne verktøy: ${named}` };
  const using = { en: `Using that tool of \`${name}\``, nb: `Å bruke det verktøyet i \`${name}\`` };
  const activities = Object.fromEntries(Object.keys(permissions).map((permission) => [permission, using]));
  return { name, title: inBoth(() => name), summary, permissions, activities, actions };
}
