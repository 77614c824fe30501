import { once } from 'node:events';
import { createServer, isIPv6 } from 'node:net';
import { SECOND } from '../../clock.js';
import type { Config } from '../../config.js';
import { listenFaults } from '../../http/listen-faults.js';
import { type Finding, fault, ok } from '../../sdk/finding.js';

const LOOPBACK: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };

async function isPortner({ HOST, PORT }: Config): Promise<boolean> {
  const host = LOOPBACK[HOST] ?? HOST;
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${PORT}/health/ready`;
  const answer: unknown = await fetch(url, { redirect: 'error', signal: AbortSignal.timeout(5 * SECOND) })
    .then((response) => response.json())
    .catch(() => undefined);
  return typeof answer === 'object' && answer !== null && 'database' in answer && 'discord' in answer;
}

/** Listens for a moment, as a start would. */
export async function* checkPort(config: Config): AsyncGenerator<Finding> {
  const { HOST, PORT } = config;
  const server = createServer().listen(PORT, HOST);
  const code = await once(server, 'listening').then(
    () => void server.close(),
    (error: NodeJS.ErrnoException) => error.code,
  );
  if (!code) yield ok(`It can listen on ${HOST}, port ${PORT}.`);
  else if (code === 'EACCES') yield fault(listenFaults(config).EACCES);
  else if (code !== 'EADDRINUSE') yield fault(listenFaults(config).EADDRNOTAVAIL);
  else if (await isPortner(config)) yield ok(`A Portner is running on port ${PORT}.`);
  else yield fault(`PORT ${PORT} is in use by another program. Stop that program, or set another PORT.`);
}
