// Writes .env.example and the tables of docs/settings.md from the declarations: npm run docs:settings
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { SETTINGS_BY_TOPIC, type Setting } from '../src/config/settings.js';

const TABLES_START = '<!-- What follows is written by `npm run docs:settings`. -->';
const topics = Object.entries(SETTINGS_BY_TOPIC).map(([topic, settings]) => [topic, Object.entries(settings)] as const);

function row([name, { about, aliases = {}, default: preset }]: [string, Setting]) {
  const shown = typeof preset === 'object' ? preset.described : preset ? `\`${preset}\`` : 'none';
  const also = Object.keys(aliases).map((alias) => ` Also read from \`${alias}\`.`);
  return `| \`${name}\` | ${shown} | ${about.replace(/\b[A-Z]+_[A-Z_]+\b|\w+:\/\/\S*/g, '`$&`')}${also.join('')} |`;
}

export function settingsPage(current: string) {
  const tables = topics.map(([topic, settings]) =>
    [`## ${topic}`, '', '| Name | Default | Meaning |', '|---|---|---|', ...settings.map(row)].join('\n'),
  );
  return `${current.split(TABLES_START)[0]}${[TABLES_START, ...tables].join('\n\n')}\n`;
}

export function envExample() {
  const blocks = topics.flatMap(([topic, settings]) => [
    `# --- ${topic} ---`,
    ...settings.map(
      ([name, { about, default: preset }]) =>
        `# ${about}\n${typeof preset === 'string' && preset ? `# ${name}=${preset}` : `${name}=`}`,
    ),
  ]);
  const opening =
    '# Copy this to .env, or run `portner init`. All of it is optional, and an empty value is an unset one.';
  return `${[opening, ...blocks].join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync('.env.example', envExample());
  writeFileSync('docs/settings.md', settingsPage(readFileSync('docs/settings.md', 'utf8')));
}
