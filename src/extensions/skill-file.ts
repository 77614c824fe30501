import { isRole, ROLES, type Role } from '../access/roles.js';
import { Problem } from '../sdk/errors.js';
import { decodeText } from '../text/decode.js';
import { quoted } from '../text/markup.js';

/** What is known of a SKILL.md until the model asks for its body. */
export interface SkillHeader {
  name: string;
  description: string;
  role: Role;
}

export type SkillFile = SkillHeader & { body: string };

export const MAX_SKILL_BYTES = 100_000;
const MAX_NAME = 64;
const MAX_DESCRIPTION = 1024;
const NAME = /^[a-z0-9]+(-[a-z0-9]+)*$/;
const FRONT_MATTER = /^\s*---[^\S\n]*\n(.*?\n)??---[^\S\n]*(?:\n|$)(.*)$/s;

export const SKILL_TOO_LARGE = {
  en: `The file is too large. A SKILL.md can be at most ${MAX_SKILL_BYTES / 1000} kB.`,
  nb: `Filen er for stor. En SKILL.md kan være høyst ${MAX_SKILL_BYTES / 1000} kB.`,
};

export function splitSkillFile(bytes: Uint8Array): { frontMatter: string; body: string } {
  if (bytes.length > MAX_SKILL_BYTES) throw new Problem(SKILL_TOO_LARGE);
  const text = decodeText(bytes)
    .replace(/\r{0,2}\n|\r/g, '\n')
    .replaceAll('\0', '');
  const [found, frontMatter = '', body = ''] = FRONT_MATTER.exec(text) ?? [];
  if (found) return { frontMatter, body: body.trim() };
  throw new Problem({
    en: 'A SKILL.md must begin with `name:` and `description:` between two lines of `---`.',
    nb: 'En SKILL.md må begynne med `name:` og `description:` mellom to linjer med `---`.',
  });
}

/** A colon in an unquoted description is not YAML, but is common in published skills. */
const quotingDescription = (yaml: string) =>
  yaml.replace(/^description: +([^\s"'|>].*: .*)$/m, (_, text) => `description: ${JSON.stringify(text)}`);

async function readYaml(frontMatter: string): Promise<unknown> {
  const { parse, YAMLError } = await import('yaml');
  // YAML indents with plain spaces only. With any other blank, `role` would quietly fall out of `metadata`.
  const spaced = frontMatter.replace(/^[^\S\n]+|(?<=^\s*[\w-]+:)[^\S\n]/gm, (blanks) => ' '.repeat(blanks.length));
  try {
    return parse(quotingDescription(spaced), { schema: 'failsafe', logLevel: 'error' });
  } catch (error) {
    const line = ((error instanceof YAMLError && error.linePos?.[0].line) || 1) + 1;
    throw new Problem({
      en: `The front matter is not valid YAML, at line ${line}. Check its indents and quotes.`,
      nb: `Toppteksten er ikke gyldig YAML, på linje ${line}. Sjekk innrykk og anførselstegn.`,
    });
  }
}

/** In any case, so that `Role:` does not leave a skill open to every member. */
function valueAt(map: unknown, key: string): unknown {
  if (typeof map !== 'object' || map === null) return undefined;
  return Object.entries(map).find(([name]) => name.toLowerCase() === key)?.[1];
}

const textAt = (map: unknown, key: string): string => {
  const value = valueAt(map, key);
  return typeof value === 'string' ? value.replace(/\s+/g, ' ').trim() : '';
};

function roleIn(fields: unknown): Role {
  const metadata = valueAt(fields, 'metadata');
  if (
    valueAt(fields, 'role') !== undefined ||
    (metadata && (typeof metadata !== 'object' || Array.isArray(metadata)))
  ) {
    throw new Problem({
      en: 'Write the role as `role: admin`, indented, on the line below `metadata:`.',
      nb: 'Skriv rollen som `role: admin`, med innrykk, på linjen under `metadata:`.',
    });
  }
  if (valueAt(metadata, 'role') === undefined) return 'member';
  const role = textAt(metadata, 'role').toLowerCase();
  if (isRole(role)) return role;
  throw new Problem({
    en: `\`metadata.role\` is ${quoted(role).en}. It must be one of ${ROLES.join(', ')}.`,
    nb: `\`metadata.role\` er ${quoted(role).nb}. Den må være en av ${ROLES.join(', ')}.`,
  });
}

/** Reads the Agent Skills format. Throws a `Problem` that says what is wrong with the file. */
export async function readSkillFile(bytes: Uint8Array): Promise<SkillFile> {
  const { frontMatter, body } = splitSkillFile(bytes);
  const fields = await readYaml(frontMatter);
  const name = textAt(fields, 'name');
  if (!NAME.test(name) || name.length > MAX_NAME) {
    throw new Problem({
      en: `\`name\` must be 1 to ${MAX_NAME} lower-case letters a–z, digits and single hyphens, such as \`board-minutes\`.`,
      nb: `\`name\` må være 1 til ${MAX_NAME} små bokstaver a–z, sifre og enkle bindestreker, som \`styre-referat\`.`,
    });
  }
  const description = textAt(fields, 'description');
  if (!description || description.length > MAX_DESCRIPTION) {
    throw new Problem({
      en: `\`description\` must say what the skill is for, in 1 to ${MAX_DESCRIPTION} characters.`,
      nb: `\`description\` må si hva ferdigheten er til, med 1 til ${MAX_DESCRIPTION} tegn.`,
    });
  }
  return { name, description, role: roleIn(fields), body };
}
