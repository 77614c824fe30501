import type { Config } from '../../config.js';
import { createSecretHider } from '../../log/scrub.js';
import type { McpServerConfig } from './config.js';

const SECRET_NAME = /key|token|secret|pass|auth|cookie/i;
const SHORTEST_SECRET = 7;

function secretsOf({ env, headers, args, url }: McpServerConfig): string[] {
  const inAddress = url ? [...new URL(url).searchParams] : [];
  const inArguments = args.flatMap((arg, at): [string, string][] => {
    const [, name, value = args[at + 1] ?? ''] = /^(-[\w-]+)(?:=(.*))?$/s.exec(arg) ?? [];
    return name ? [[name, value]] : [];
  });
  // Such as `-e TOKEN=…` for Docker and `--header "Authorization: …"` for a proxy.
  const inPairs = args.flatMap((arg): [string, string][] => {
    const [, name, value = ''] = /^(\w[\w-]*)(?:=|: ?)(.*)$/s.exec(arg) ?? [];
    return name ? [[name, value]] : [];
  });
  return [...Object.entries(env), ...Object.entries(headers), ...inAddress, ...inArguments, ...inPairs]
    .filter(([name]) => SECRET_NAME.test(name))
    .map(([, value]) => value.replace(/^(Bearer|Basic) /i, ''));
}

/** A server may quote the credentials that it was given, and one that reads files can come across the bot's own. */
export function withoutSecrets(text: string, server: McpServerConfig, config: Config, more: string[] = []): string {
  const hidden = [...secretsOf(server), ...more]
    .filter((secret) => secret.length >= SHORTEST_SECRET)
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), text);
  return createSecretHider(config)(hidden);
}
