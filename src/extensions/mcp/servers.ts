import type { Core } from '../../actions/core.js';
import type { Skill } from '../../actions/skill.js';
import { readMcpConfig } from './config.js';
import { McpConnection } from './connection.js';
import { mcpSkill } from './tools.js';

/** Gives each listed Discord server its MCP servers' tools, as they answer. Resolves with a function that stops them. */
export async function addMcpServers({ registry, log }: Core, file: string, startNow: boolean) {
  const skills = new Map<McpConnection, Skill>();
  const connections = (await readMcpConfig(file, log)).map((config) => {
    const connection = new McpConnection(config, log, (tools) => skills.set(connection, mcpSkill(connection, tools)));
    return connection;
  });
  const unstarted = new Set(connections);
  const start = (connection: McpConnection) => {
    if (unstarted.delete(connection)) connection.start();
  };
  if (startNow) connections.forEach(start);

  registry.addSource((serverId) => {
    const listed = connections.filter(({ config }) => serverId && config.guilds.includes(serverId));
    listed.forEach(start);
    return listed.flatMap((connection) => skills.get(connection) ?? []);
  });
  return () => Promise.all(connections.map((connection) => connection.close()));
}
