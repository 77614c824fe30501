import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { z } from 'zod';
import { ROLES } from '../../access/roles.js';
import type { Log } from '../../log.js';
import { SetupError } from '../../setup-error.js';
import { decodeText } from '../../text/decode.js';

const trust = z.object({
  role: z.enum(ROLES).optional(),
  confirm: z.boolean().optional(),
  /** The operator's word, unlike the tool's own hint. */
  readOnly: z.boolean().optional(),
});

const texts = z.record(z.string(), z.string());
const LIST_THE_SERVERS = 'must list the ids of the Discord servers that get it, each in quotes';

const entry = trust
  .extend({
    command: z.string().optional(),
    args: z.array(z.string()).default([]),
    env: texts.default({}),
    cwd: z.string().optional(),
    url: z.url({ protocol: /^https?$/ }).optional(),
    type: z.string().optional(),
    headers: texts.default({}),
    disabled: z.boolean().default(false),
    guilds: z.array(z.string(LIST_THE_SERVERS), LIST_THE_SERVERS).min(1, LIST_THE_SERVERS),
    timeoutSeconds: z.number().positive().max(600).default(30),
    tools: z.record(z.string(), trust).default({}),
  })
  .refine(({ command, url }) => !command !== !url, 'It needs either a command or a url');

export type McpServerConfig = z.infer<typeof entry> & { name: string };

const file = z.object({ mcpServers: z.record(z.string(), z.unknown()) });

async function entriesIn(path: string): Promise<Record<string, unknown>> {
  const bytes = await readFile(path).catch(({ code }) => {
    throw new SetupError(`MCP_CONFIG must be a file that can be read. ${path} gives ${code}.`);
  });
  try {
    return file.parse(JSON.parse(decodeText(bytes))).mcpServers;
  } catch (error) {
    // The parser's own message quotes the file, which holds secrets.
    const where = /at position \d+/.exec(String(error))?.[0];
    throw new SetupError(
      `MCP_CONFIG must be JSON of the form { "mcpServers": { "name": { … } } }. Check ${path}${where ? ` ${where}` : ''}.`,
    );
  }
}

/** The servers that are switched on. A wrong entry is reported and skipped. */
export async function readMcpConfig(path: string, log: Log): Promise<McpServerConfig[]> {
  return Object.entries(await entriesIn(path)).flatMap(([name, given]) => {
    const { data, error } = entry.safeParse(given);
    if (error) {
      const faults = error.issues.map((issue) => `${issue.path.join('.')} ${issue.message}`.trim());
      log.warn(`Skipped the MCP server ${name}: ${faults.join('; ')}.`);
      return [];
    }
    // Not the bot's own folder, where a server that looks for a .env would find the bot's.
    return data.disabled ? [] : [{ ...data, name, cwd: data.cwd ? resolve(dirname(path), data.cwd) : homedir() }];
  });
}
