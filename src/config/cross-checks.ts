import { isIPv4 } from 'node:net';
import type { Config } from './settings.js';

const SAFE_TOKEN_LENGTH = 16;

const isLoopback = (host: string) =>
  host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));

/** Settings that are sound one by one, but cannot work together. */
export function conflictsIn(config: Config): string[] {
  const { HOST, SHARD_COUNT, SHARD_IDS } = config;
  return [
    !isLoopback(HOST) &&
      !config.API_TOKEN &&
      `HOST is ${HOST}, which other machines can reach. Set API_TOKEN to a long random text, or unset HOST.`,
    SHARD_IDS && !SHARD_COUNT && 'SHARD_IDS needs SHARD_COUNT. Set it to the number of shards over all processes.',
    SHARD_COUNT &&
      SHARD_IDS?.some((id) => id >= SHARD_COUNT) &&
      `SHARD_IDS must be from 0 to ${SHARD_COUNT - 1}, since SHARD_COUNT is ${SHARD_COUNT}.`,
  ].filter((conflict) => typeof conflict === 'string');
}

/** Settings that work, but are unlikely to be what was meant. */
export function doubtsAbout(config: Config): string[] {
  return [
    config.API_TOKEN &&
      config.API_TOKEN.length < SAFE_TOKEN_LENGTH &&
      `API_TOKEN is short enough to guess. Use at least ${SAFE_TOKEN_LENGTH} random characters.`,
    config.OPENAI_BASE_URL &&
      !config.OPENAI_MODEL &&
      !config.IMAGE_MODEL &&
      'OPENAI_BASE_URL is set without OPENAI_MODEL, so only typed commands work. Name the model.',
    config.OPENAI_MODEL &&
      !(config.OPENAI_BASE_URL || config.OPENAI_API_KEY) &&
      'OPENAI_MODEL has no server, so only typed commands work. Set OPENAI_BASE_URL, or OPENAI_API_KEY for OpenAI.',
    config.FALLBACK_BASE_URL && !config.FALLBACK_MODEL && 'FALLBACK_BASE_URL is not used until FALLBACK_MODEL is set.',
    (config.IMAGE_BASE_URL || config.IMAGE_API_KEY) &&
      !config.IMAGE_MODEL &&
      'IMAGE_BASE_URL and IMAGE_API_KEY are not used until IMAGE_MODEL is set.',
    config.DISCORD_CLIENT_SECRET &&
      !(config.DISCORD_CLIENT_ID && config.PUBLIC_URL) &&
      'Signing in to the console with Discord needs DISCORD_CLIENT_ID and PUBLIC_URL as well as DISCORD_CLIENT_SECRET.',
  ].filter((doubt) => typeof doubt === 'string');
}
