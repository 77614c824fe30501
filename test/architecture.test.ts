import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { circlesIn, importsOf, readImportGraph } from './support/import-graph.js';

/** From the top. A part of `src` imports only from lower rows, or from itself. */
const LAYERS = [
  ['cli', 'testing'],
  ['app', 'bottus'],
  ['index'],
  ['deprecated', 'internal'],
  ['admin'],
  ['discord', 'terminal', 'http'],
  ['chat'],
  ['assistant'],
  ['extensions', 'operators'],
  ['runtime'],
  ['gate'],
  ['registry'],
  ['sdk'],
  ['access'],
  ['db', 'prom-client'],
  ['log'],
  ['config'],
  ['time'],
  ['text'],
  ['clock', 'ids', 'language', 'lru', 'paths', 'setup-error'],
];
const WIRING = ['app', 'cli', 'testing'];
/** Packages that one transport keeps to itself. */
const OWNED = { discord: /^(discord\.js|@discordjs\/|discord-api-types)/, http: /^(fastify|@fastify\/)/ };
/** The browser gets these, which are pure, and the types of what the HTTP server sends it. */
const FOR_THE_BROWSER = /^src\/(access\/(roles|policy)|clock|language|text\/markup|http\/console\/views)\.ts$/;
/** Only a list of names, which some settings are checked against. */
const ROLE_NAMES = 'src/access/roles.ts';

const partOf = (file) => /^(?:src|skills)\/([\w-]+)/.exec(file)?.[1];
const rowOf = (file) => LAYERS.findIndex((row) => row.includes(partOf(file)));

function brokenRule(file, imported) {
  const owner = Object.keys(OWNED).find((name) => OWNED[name].test(imported));
  if (owner) return !file.startsWith(`src/${owner}/`) && `only src/${owner} imports this package`;
  if (file.startsWith('skills/')) {
    if (imported.startsWith('src/')) return "a skill imports 'portner' or 'portner/internal'";
    const isAnother = imported.startsWith('skills/') && partOf(imported) !== partOf(file);
    return isAnother && file !== 'skills/index.ts' && 'a skill does not import another';
  }
  if (imported.startsWith('skills/')) {
    return (
      !(imported === 'skills/index.ts' && WIRING.includes(partOf(file))) && 'only the wiring imports skills/index.ts'
    );
  }
  if (/^portner($|\/)/.test(imported)) return 'the core does not import its own package';
  if (!imported.startsWith('src/') || partOf(imported) === partOf(file)) return false;
  if (partOf(file) === 'console') return !FOR_THE_BROWSER.test(imported) && 'the console runs in a browser';
  if (rowOf(file) < 0 || rowOf(imported) < 0) return 'give it a place in LAYERS';
  if (imported === ROLE_NAMES && partOf(file) === 'config') return false;
  return rowOf(imported) <= rowOf(file) && 'imports run downward';
}

const violationsIn = (graph) =>
  [...graph].flatMap(([file, imports]) =>
    imports.flatMap((imported) => {
      const rule = brokenRule(file, imported);
      return rule ? `${file} → ${imported}: ${rule}` : [];
    }),
  );

const graph = readImportGraph('src', 'skills');

/** The real graph, had one more line been written in a file. */
const withLine = (file, line) => new Map([...graph, [file, importsOf(file, `${line}\n${readFileSync(file, 'utf8')}`)]]);

test('imports run one way', () => {
  expect(graph.get('src/app.ts')).toContain('skills/index.ts');
  expect(violationsIn(graph)).toEqual([]);
});

test('no files import one another in a circle, not even for a type', () => {
  expect(circlesIn(graph)).toEqual([]);
  expect(circlesIn(withLine('src/sdk/reply.ts', "import type { Context } from './types.js';"))).not.toEqual([]);
});

test.each([
  ['src/console/api.ts', "import { batches } from '../db/database.js';", 'runs in a browser'],
  ['src/discord/render.ts', "import { calendar } from '../../skills/calendar/index.js';", 'only the wiring'],
  ['src/db/open.ts', "import { Problem } from '../index.js';", 'run downward'],
  ['src/db/open.ts', "export type { Gate } from '../gate/gate.js';", 'run downward'],
  ['src/http/server.ts', "await import('../discord/transport.js');", 'run downward'],
  ['src/app.ts', "import '../skills/memory/store.js';", 'only the wiring'],
  ['src/chat/chat.ts', "import { Routes } from 'discord.js';", 'only src/discord'],
  ['skills/memory/index.ts', "import { Gate } from '../../src/gate/gate.js';", "imports 'portner'"],
  ['skills/memory/index.ts', "import { events } from '../calendar/schema.js';", 'does not import another'],
])('%s may not say: %s', (file, line, rule) => {
  expect(violationsIn(withLine(file, line))).toEqual([expect.stringContaining(rule)]);
});
