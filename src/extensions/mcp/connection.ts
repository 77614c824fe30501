import { stripVTControlCharacters } from 'node:util';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport, StreamableHTTPError } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import {
  type CallToolResult,
  CallToolResultSchema,
  ListToolsResultSchema,
  McpError,
  type Tool,
  ToolListChangedNotificationSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { SECOND } from '../../clock.js';
import type { Core } from '../../gate/core.js';
import { backoff } from '../../runtime/backoff.js';
import type { Input } from '../../sdk/reply.js';
import type { McpServerConfig } from './config.js';
import { withoutSecrets } from './secrets.js';

const MAX_TOOLS = 200;
const MAX_PAGES = 50;
/** A first start through npx downloads the server. */
const TIME_TO_START = 120 * SECOND;
/** Far more is kept than is logged, so that a secret is still whole when it is looked for. */
const STDERR_KEPT = 20_000;
const STDERR_LOGGED = 600;
/** The specification says 404, and the reference servers say 400. */
const STALE_SESSION = [400, 404];

/** The call never reached the server, so nothing was done. */
export class Unreachable extends Error {}

function transportFor({ command = '', args, env, cwd, url, type, headers }: McpServerConfig) {
  // The SDK adds PATH, HOME and a few like them to `env`, and nothing else of this process's.
  if (!url) return new StdioClientTransport({ command, args, env, cwd, stderr: 'pipe' });
  const Transport = type === 'sse' ? SSEClientTransport : StreamableHTTPClientTransport;
  return new Transport(new URL(url), { requestInit: { headers } });
}

/** Without the error's message, which may hold an address with a key in it, or what people wrote. */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return 'unknown';
  return 'code' in error ? `${error.constructor.name} ${error.code}` : error.cause ? causeOf(error.cause) : error.name;
}

/** One MCP server. It is reached in the background, and again after it has died. */
export class McpConnection {
  #client?: Client;
  #ready?: Promise<Client>;
  #retry?: NodeJS.Timeout;
  #closed = false;

  constructor(
    readonly config: McpServerConfig,
    private readonly services: Pick<Core, 'config' | 'log'>,
    private readonly onTools: (tools: Tool[]) => void,
  ) {}

  /** Keeps trying until the server has listed its tools. */
  start(attempts = 0): void {
    this.#connected().catch(() => {
      if (!this.#closed) this.#retry = setTimeout(() => this.start(attempts + 1), backoff(attempts)).unref();
    });
  }

  /** Tries once, and logs why if that fails. */
  answers(): Promise<boolean> {
    return this.#connected().then(
      () => true,
      () => false,
    );
  }

  async call(name: string, input: Input): Promise<CallToolResult> {
    try {
      return await this.#callOnce(name, input);
    } catch (error) {
      // A server that has restarted turns the old session away, before it runs anything.
      if (error instanceof StreamableHTTPError && STALE_SESSION.includes(error.code ?? 0))
        return this.#callOnce(name, input);
      throw error;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#retry);
    if (this.#client) await this.#drop(this.#client);
  }

  async #callOnce(name: string, input: Input): Promise<CallToolResult> {
    const timeout = this.config.timeoutSeconds * SECOND;
    const client = await new Promise<Client>((resolve, reject) => {
      const unreachable = () => reject(new Unreachable());
      setTimeout(unreachable, timeout).unref();
      this.#connected().then(resolve, unreachable);
    });
    try {
      const request = { method: 'tools/call', params: { name, arguments: input } };
      return await client.request(request, CallToolResultSchema, { timeout });
    } catch (error) {
      this.services.log.warn(
        { tool: name, cause: causeOf(error) },
        `A call to the MCP server ${this.config.name} failed`,
      );
      if (!(error instanceof McpError)) await this.#drop(client);
      throw error;
    }
  }

  #connected(): Promise<Client> {
    if (this.#closed) return Promise.reject(new Unreachable());
    this.#ready ??= this.#connect();
    return this.#ready;
  }

  async #connect(): Promise<Client> {
    const client = new Client({ name: 'portner', version: '1' });
    this.#client = client;
    client.onclose = () => this.#forget(client);
    client.setNotificationHandler(ToolListChangedNotificationSchema, () => this.#list(client));
    const transport = transportFor(this.config);
    let stderr = '';
    // The pipe is read for as long as the server lives, since a full one would block it.
    if (transport instanceof StdioClientTransport) {
      transport.stderr?.on('data', (written) => {
        stderr = `${stderr}${written}`.slice(-STDERR_KEPT);
      });
    }
    try {
      await client.connect(transport, { timeout: TIME_TO_START });
      await this.#list(client);
      return client;
    } catch (error) {
      await this.#drop(client);
      const details = { cause: causeOf(error), stderr: this.#fitForLog(stderr) || undefined };
      if (!this.#closed) this.services.log.warn(details, `The MCP server ${this.config.name} does not answer`);
      throw error;
    }
  }

  /** Without stack frames, which would crowd out the cause. Any value in `env` may be a secret, whatever its name. */
  #fitForLog(stderr: string): string {
    const { config, services } = this;
    return withoutSecrets(stripVTControlCharacters(stderr), config, services.config, Object.values(config.env))
      .replace(/^[ \t]+at .*$/gm, '')
      .replace(/\s+/g, ' ')
      .trim()
      .slice(-STDERR_LOGGED);
  }

  async #list(client: Client): Promise<void> {
    const tools: Tool[] = [];
    let cursor: string | undefined;
    for (let page = 0; page < MAX_PAGES && (page === 0 || cursor); page++) {
      const listed = await client.request({ method: 'tools/list', params: { cursor } }, ListToolsResultSchema);
      tools.push(...listed.tools);
      cursor = listed.nextCursor;
    }
    // A tool that runs only as a task fails every plain call.
    const kept = tools.filter(({ execution }) => execution?.taskSupport !== 'required').slice(0, MAX_TOOLS);
    this.onTools(kept);
    this.services.log.info(
      { tools: kept.length, left: tools.length - kept.length },
      `The MCP server ${this.config.name} is ready`,
    );
  }

  #forget(client: Client): void {
    if (this.#client !== client) return;
    this.#client = undefined;
    this.#ready = undefined;
  }

  async #drop(client: Client): Promise<void> {
    this.#forget(client);
    await client.close();
  }
}
