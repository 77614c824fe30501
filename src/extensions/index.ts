import type { Core } from '../gate/core.js';
import type { Skill } from '../sdk/types.js';
import { addSkills } from './folders.js';
import { installedSource } from './installed.js';

/** Fills the registry from every source. Resolves with a function that stops what it started. */
export async function loadSkills(core: Core, builtIn: readonly Skill[], serve: boolean): Promise<() => unknown> {
  await addSkills(core, builtIn);
  const { MCP_CONFIG } = core.config;
  const stop = MCP_CONFIG && (await (await import('./mcp/servers.js')).addMcpServers(core, MCP_CONFIG, serve));
  // Last, since of two skills with one name the earlier is kept, and the operator's must be.
  core.registry.addSource(installedSource);
  return stop || (() => {});
}
