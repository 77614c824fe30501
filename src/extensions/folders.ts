import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { Core } from '../gate/core.js';
import type { Log } from '../log.js';
import { shipped } from '../paths.js';
import { Problem } from '../sdk/errors.js';
import type { Skill } from '../sdk/types.js';
import { SetupError } from '../setup-error.js';
import { importSkill } from './code-skill.js';
import { guideSkill } from './guides.js';
import { readSkillFile, splitSkillFile } from './skill-file.js';

const SKILL_FILE = /^skill\.md$/i;
const ENTRY_POINT = /^index\.m?js$/;
const TYPED_ENTRY_POINT = /^index\.m?ts$/;

function reportSkipped(log: Log, folder: string, error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  log.warn(`Skipped the skill in ${folder}. ${error instanceof Problem ? error.words.en : message}`);
}

async function foldersIn(parent: string): Promise<string[]> {
  const names = (await readdir(parent)).filter((name) => !name.startsWith('.') && name !== 'node_modules');
  const paths = names.sort().map((name) => join(parent, name));
  const found = await Promise.all(paths.map((path) => stat(path).catch(() => undefined)));
  return paths.filter((_, at) => found[at]?.isDirectory());
}

async function fileIn(folder: string, name: RegExp): Promise<string | undefined> {
  const found = (await readdir(folder)).find((each) => name.test(each));
  return found && join(folder, found);
}

async function withGuidance(skill: Skill, folder: string | undefined): Promise<Skill> {
  const file = folder && (await fileIn(folder, SKILL_FILE));
  return file ? { ...skill, guidance: splitSkillFile(await readFile(file)).body } : skill;
}

async function codeSkill(entryPoint: string, warn: (message: string) => void): Promise<Skill> {
  const { skill, warnings } = await importSkill(entryPoint);
  for (const warning of warnings) warn(warning);
  return withGuidance(skill, dirname(entryPoint));
}

async function skillIn(folder: string, warn: (message: string) => void): Promise<Skill> {
  const entryPoint = await fileIn(folder, ENTRY_POINT);
  if (entryPoint) return codeSkill(entryPoint, warn);
  const file = await fileIn(folder, SKILL_FILE);
  const typed = await fileIn(folder, TYPED_ENTRY_POINT);
  try {
    if (typed) return await codeSkill(typed, warn);
  } catch (error) {
    if (!file) throw error;
    warn(`Only its SKILL.md is used. ${error instanceof Error ? error.message : error}`);
  }
  if (!file) throw new Error('It has neither a SKILL.md nor an index.js. Add one of them.');
  const { body, ...header } = await readSkillFile(await readFile(file));
  if (header.name !== basename(folder))
    throw new Error(`Its name is ${header.name}, so its folder must be called that.`);
  return guideSkill(header, () => body);
}

async function operatorsFolders({ config: { SKILLS_DIR }, log }: Core): Promise<string[]> {
  if (!SKILLS_DIR) return [];
  try {
    if (await fileIn(SKILLS_DIR, SKILL_FILE)) log.warn('The SKILL.md in SKILLS_DIR needs a folder of its own there.');
    return await foldersIn(SKILLS_DIR);
  } catch {
    throw new SetupError(
      `SKILLS_DIR is ${SKILLS_DIR}, which is no folder that can be read. Make the folder, or unset SKILLS_DIR.`,
    );
  }
}

/** Registers the built-in skills, then the other folders of skills/ and those of SKILLS_DIR. A broken one is skipped. */
export async function addSkills(core: Core, builtIn: readonly Skill[]): Promise<void> {
  const { registry, log } = core;
  const own = await foldersIn(shipped('skills'));
  const folderOf = ({ name }: Skill) => own.find((folder) => basename(folder) === name);
  registry.addBuiltIn(...(await Promise.all(builtIn.map((skill) => withGuidance(skill, folderOf(skill))))));

  const taken = builtIn.map(folderOf);
  for (const folder of [...own.filter((each) => !taken.includes(each)), ...(await operatorsFolders(core))]) {
    try {
      registry.add(await skillIn(folder, (message) => registry.warn(`The skill in ${folder}: ${message}`)));
    } catch (error) {
      reportSkipped(log, folder, error);
    }
  }
}
