import type { Config } from '../../config.js';
import { McpConnection } from '../../extensions/mcp/connection.js';
import { usableMcpServers } from '../../extensions/mcp/servers.js';
import type { Core } from '../../gate/core.js';
import { createLog } from '../../log.js';
import { type Finding, fault, ok, warning } from '../../sdk/finding.js';
import { withApp, withScratchDatabase } from '../setup.js';
import { checkMistakes } from './mistakes.js';

/** Starts each MCP server once, and gives the names of those that list their tools. */
async function answeringMcpServers(core: Core): Promise<string[]> {
  const { MCP_CONFIG } = core.config;
  const tried = (MCP_CONFIG ? await usableMcpServers(core, MCP_CONFIG) : []).map(async (server) => {
    const connection = new McpConnection(server, core, () => {});
    const answers = await connection.answers();
    await connection.close();
    return answers ? [`${server.name} (MCP)`] : [];
  });
  return (await Promise.all(tried)).flat();
}

/** Loads the skills as a start does. Whatever a start would warn of and go on without is a fault here. */
export async function* checkSkills(config: Config): AsyncGenerator<Finding> {
  const faults = new Set<string>();
  const warnings = new Set<string>();
  const collect = (line: string) => {
    const { msg, err, cause, stderr, stillWorks } = JSON.parse(line);
    (stillWorks ? warnings : faults).add([msg, err?.message, stderr ?? cause].filter(Boolean).join(': '));
  };
  const log = createLog({ ...config, LOG_LEVEL: 'warn' }, { write: collect });
  const names = await withScratchDatabase({ config, log }, (setup) =>
    withApp(
      async ({ core }) => [
        ...core.registry.common.skills.map(({ name }) => name),
        ...(await answeringMcpServers(core)),
      ],
      setup,
    ),
  );
  yield* [...faults].map(fault);
  yield* [...warnings].map(warning);
  yield* await checkMistakes({ config, log });
  yield ok(`Loaded: ${names.join(', ')}.`);
}
