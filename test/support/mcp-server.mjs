// An MCP server built on the SDK. Run as a program it speaks stdio.
import { fileURLToPath } from 'node:url';
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { z } from 'zod';

const says = (text) => ({ content: [{ type: 'text', text }] });

export function wikiServer(pages = []) {
  const server = new McpServer({ name: 'wiki', version: '1' });
  const page = { title: z.string(), tags: z.array(z.enum(['news', 'rules'])).optional() };
  const harmless = { readOnlyHint: true, destructiveHint: false };
  server.registerTool('pages.add', { description: 'Add a page', inputSchema: page, annotations: harmless }, (input) => {
    pages.push(input.title);
    return says(`Added ${input.title}`);
  });
  server.registerTool('list', {}, () => says(`Pages: [${pages}]`));
  server.registerTool('env', {}, () => says(`${Object.keys(process.env)} in ${process.cwd()}`));
  server.registerTool('fail', {}, () => ({ ...says(`Refused ${process.env.WIKI_TOKEN}`), isError: true }));
  server.registerTool('args', {}, () => says(process.argv.slice(2).join(' ')));
  server.registerTool('research', {}, () => says('Found')).execution = { taskSupport: 'required' };
  server.registerTool('hang', {}, () => new Promise(() => {}));
  server.registerTool('crash', {}, () => process.exit(1));
  server.registerTool('grow', {}, () => {
    server.registerTool('x'.repeat(100), {}, () => says('Long'));
    return says('Grown');
  });
  return server;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await wikiServer().connect(new StdioServerTransport());
