import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join, relative, resolve } from 'node:path';
import { builtInSkills } from '../../skills/index.js';
import { type Config, loadConfig } from '../config.js';
import { readMcpConfig } from '../extensions/mcp/config.js';
import { skillNameFor } from '../extensions/mcp/tools.js';
import { createLog } from '../log.js';
import { shipped } from '../paths.js';
import { namesOf } from '../registry/yielding.js';
import { SetupError } from '../setup-error.js';
import { surroundings, withApp, withScratchDatabase } from './setup.js';

const NAME = /^[a-z][a-z0-9]*(-[a-z0-9]+)*$/;
const MAX_NAME = 24;
const PLACEHOLDER = /my-skill/g;
const TEST_FILE = /\.test\.m?js$/;

const forShell = (path: string) => (/^[\w./-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`);

/** `portner` only where the shell finds this very program. npm lengthens the PATH just while it runs one. */
function ownCommand(): string {
  const cli = shipped('dist/src/cli.js');
  const found = (process.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .map((folder) => join(folder, 'portner'))
    .find(existsSync);
  return found && realpathSync(found) === cli ? 'portner' : `node ${forShell(relative('.', cli))}`;
}

/** Shows an editor and `tsc` where the types are, since a skill has no node_modules. */
function typeSettings(folder: string): string {
  const portner = [relative(realpathSync(folder), shipped('dist/src/index.d.ts'))];
  const compilerOptions = { module: 'NodeNext', target: 'ES2023', strict: true, skipLibCheck: true, types: [] };
  const settings = { compilerOptions: { ...compilerOptions, paths: { portner } }, files: ['index.js'] };
  return `${JSON.stringify(settings, null, 2)}\n`;
}

/** A code skill's name need not be its folder's, so the skills are loaded as a start loads them. */
async function outsideNames(config: Config, parent: string): Promise<string[]> {
  const log = createLog(config, { write() {} });
  const servers = config.MCP_CONFIG ? await readMcpConfig(config.MCP_CONFIG, log) : [];
  const hasSkills = existsSync(`${parent}/`);
  const setup = { config: { ...config, SKILLS_DIR: resolve(parent), MCP_CONFIG: undefined }, log };
  const skills = hasSkills
    ? await withScratchDatabase(setup, (scratch) => withApp(async ({ core }) => core.registry.installed, scratch))
    : [];
  return [...servers.map(skillNameFor), ...skills.flatMap(namesOf)];
}

function writeSkill(name: string, folder: string): void {
  let made: string | undefined;
  try {
    made = mkdirSync(folder, { recursive: true });
    for (const file of ['index.js', 'index.test.js']) {
      const template = readFileSync(shipped('templates/skill', file), 'utf8');
      writeFileSync(join(folder, file), template.replace(PLACEHOLDER, name));
    }
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }\n');
    writeFileSync(join(folder, 'jsconfig.json'), typeSettings(folder));
  } catch (error) {
    if (made) rmSync(folder, { recursive: true, force: true });
    const { code } = error as NodeJS.ErrnoException;
    throw new SetupError(`${folder} cannot be written (${code}). Set SKILLS_DIR to a folder that you can write in.`);
  }
}

export async function newSkill(name: string): Promise<void> {
  if (!NAME.test(name) || name.length > MAX_NAME) {
    throw new SetupError(
      `A skill's name is up to ${MAX_NAME} of a-z, 0-9 and single hyphens, and begins with a letter, as in book-club.`,
    );
  }
  const config = loadConfig(surroundings());
  if (builtInSkills.flatMap(namesOf).includes(name))
    throw new SetupError(`A built-in skill is called ${name}. Choose another name.`);
  const parent = relative('.', config.SKILLS_DIR ?? 'my-skills') || '.';
  const folder = join(parent, name);
  if (existsSync(folder)) throw new SetupError(`${folder} exists already. Choose another name, or move it away.`);
  if ((await outsideNames(config, parent)).includes(name))
    throw new SetupError(`Another skill or MCP server is called ${name}. Choose another name.`);
  writeSkill(name, folder);

  const portner = ownCommand();
  const setting = config.SKILLS_DIR ? '' : `SKILLS_DIR=${parent} `;
  const lines = [
    `The skill is in ${join(folder, 'index.js')}. Run its test:`,
    `  ${portner} skill test ${forShell(folder)}`,
    `Try it, by saying "${name} add milk" and then "${name} list":`,
    `  ${setting}${portner} chat`,
    ...(setting ? [`To keep it loaded, add ${setting}to .env.`] : []),
    `${shipped('docs/skills.md')} tells the rest.`,
  ];
  process.stdout.write(`${lines.join('\n')}\n`);
}

/** Runs node:test with the hook by which 'portner' and 'portner/testing' mean this installation. */
export function testSkill(folder = '.'): void {
  const isFolder = statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const files = isFolder ? readdirSync(folder).filter((file) => TEST_FILE.test(file)) : [];
  if (files.length === 0) throw new SetupError(`There is no *.test.js in ${resolve(folder)}. Name the skill's folder.`);
  const hook = JSON.stringify(new URL('../extensions/package-hook.js', import.meta.url).href);
  const register = `import { register } from 'node:module'; register(${hook});`;
  const args = ['--import', `data:text/javascript,${encodeURIComponent(register)}`, '--test'];
  const { status } = spawnSync(process.execPath, [...args, ...files.map((file) => `./${file}`)], {
    cwd: folder,
    stdio: 'inherit',
  });
  process.exitCode = status ?? 1;
}
