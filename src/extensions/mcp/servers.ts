import type { Core } from '../../gate/core.js';
import { FIRST_SKILLS } from '../../registry/first-release.js';
import { nameWarning } from '../../registry/yielding.js';
import type { Skill } from '../../sdk/types.js';
import { type McpServerConfig, readMcpConfig } from './config.js';
import { McpConnection } from './connection.js';
import { mcpSkill, skillNameFor } from './tools.js';

/** The servers in the file, but for those whose name is taken where they would work. */
export async function usableMcpServers({ registry, log }: Core, file: string): Promise<McpServerConfig[]> {
  const usable: McpServerConfig[] = [];
  for (const server of await readMcpConfig(file, log)) {
    const name = skillNameFor(server);
    const hasNamesake = registry.common.skills.some((skill) => skill.name === name);
    const isTaken =
      (hasNamesake && (FIRST_SKILLS.has(name) || registry.common.isOutside(name))) ||
      usable.some((other) => skillNameFor(other) === name && other.guilds.some((id) => server.guilds.includes(id)));
    if (hasNamesake && !isTaken) registry.warn(nameWarning(name, name));
    if (!isTaken) usable.push(server);
    else {
      log.warn(
        `Skipped the MCP server ${server.name}: there is already a skill called ${name}. Give it another name in MCP_CONFIG, such as mcp-${name}.`,
      );
    }
  }
  return usable;
}

/** Gives each listed Discord server its MCP servers' tools, as they answer. Resolves with a function that stops them. */
export async function addMcpServers(core: Core, file: string, startNow: boolean) {
  const skills = new Map<McpConnection, Skill>();
  const connections = (await usableMcpServers(core, file)).map((config) => {
    const connection = new McpConnection(config, core, (tools) => skills.set(connection, mcpSkill(connection, tools)));
    // It holds its name from the start, or a built-in skill would come and go as the server answers.
    if (core.registry.common.skill(skillNameFor(config))) skills.set(connection, mcpSkill(connection, []));
    return connection;
  });
  const unstarted = new Set(connections);
  const start = (connection: McpConnection) => {
    if (unstarted.delete(connection)) connection.start();
  };
  if (startNow) connections.forEach(start);

  core.registry.addSource((serverId) => {
    const listed = connections.filter(({ config }) => serverId && config.guilds.includes(serverId));
    listed.forEach(start);
    return listed.flatMap((connection) => skills.get(connection) ?? []);
  });
  return () => Promise.all(connections.map((connection) => connection.close()));
}
