import { type CallToolResult, ErrorCode, McpError } from '@modelcontextprotocol/sdk/types.js';
import type { Words } from '../../language.js';
import type { Input, Reply, ReplyFile } from '../../sdk/reply.js';
import type { Context } from '../../sdk/types.js';
import { clip, plain } from '../../text/markup.js';
import type { McpServerConfig } from './config.js';
import { type McpConnection, Unreachable } from './connection.js';
import { withoutSecrets } from './secrets.js';

const LONGEST_SHOWN = 1500;
const LONGEST_FOR_MODEL = 8000;
const MAX_PICTURES = 2;
const MAX_PICTURE_BYTES = 10 * 2 ** 20;

function textOf({ content, structuredContent }: CallToolResult): string {
  const parts = content.flatMap((part) => {
    if (part.type === 'text') return [part.text];
    if (part.type === 'resource_link') return [`${part.name}: ${part.uri}`];
    return part.type === 'resource' && 'text' in part.resource ? [part.resource.text] : [];
  });
  return parts.join('\n') || (structuredContent ? JSON.stringify(structuredContent) : '');
}

function picturesOf({ content }: CallToolResult): ReplyFile[] {
  return content
    .flatMap((part, at) => {
      const ending = part.type === 'image' && /^image\/(png|jpeg|gif|webp)$/.exec(part.mimeType)?.[1];
      return ending ? [{ name: `result-${at + 1}.${ending}`, bytes: Buffer.from(part.data, 'base64') }] : [];
    })
    .filter(({ bytes }) => bytes.length <= MAX_PICTURE_BYTES)
    .slice(0, MAX_PICTURES);
}

function troubleOf(error: unknown, tool: string, { timeoutSeconds }: McpServerConfig): Words {
  if (error instanceof Unreachable) {
    return {
      en: `${tool} was not run: its server does not answer. Try again later.`,
      nb: `${tool} ble ikke kjørt: serveren svarer ikke. Prøv igjen senere.`,
    };
  }
  const cause =
    error instanceof McpError && error.code === ErrorCode.RequestTimeout
      ? { en: `did not answer in ${timeoutSeconds} seconds`, nb: `svarte ikke på ${timeoutSeconds} sekunder` }
      : { en: 'broke off', nb: 'ble avbrutt' };
  return {
    en: `${tool} ${cause.en}. Check whether it took effect before you try again.`,
    nb: `${tool} ${cause.nb}. Sjekk om det ble utført før du prøver igjen.`,
  };
}

const NO_ANSWER = new Set<number>([ErrorCode.RequestTimeout, ErrorCode.ConnectionClosed]);

/** Calls a tool, and words what came of it. It does not throw, since the call is already on record by now. */
export async function runTool(connection: McpConnection, name: string, input: Input, ctx: Context): Promise<Reply> {
  const { say } = ctx;
  const { config } = connection;
  const tool = `**${plain(name)}**`;
  let result: CallToolResult;
  try {
    result = await connection.call(name, input);
  } catch (error) {
    if (!(error instanceof McpError) || NO_ANSWER.has(error.code)) return { text: say(troubleOf(error, tool, config)) };
    result = { isError: true, content: [{ type: 'text', text: error.message }] };
  }
  const heading = result.isError
    ? { en: `${tool} failed.`, nb: `${tool} feilet.` }
    : { en: `${tool} is done.`, nb: `${tool} er ferdig.` };
  const text = withoutSecrets(textOf(result), config, ctx.config);
  return {
    text: `${say(heading)}\n${plain(clip(text, LONGEST_SHOWN), { multiline: true })}`.trim(),
    forModel: `${heading.en}\n${clip(text, LONGEST_FOR_MODEL)}`,
    files: picturesOf(result),
  };
}
