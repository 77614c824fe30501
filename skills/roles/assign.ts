import {
  atLeast,
  type Context,
  DAY,
  defineAction,
  field,
  inBoth,
  type Member,
  mention,
  OPEN_TO_ALL,
  Problem,
  plain,
  quoted,
  type Reply,
  readDuration,
  readTime,
  type Words,
  z,
} from 'portner';
import { admin, locationOf } from 'portner/internal';
import { givenRole, namesPerson, namesRole, type Slots, userField } from './fields.js';
import { findAlsoFormer, findHuman } from './people.js';

const LONGEST_TERM_DAYS = 3660;

function badTerm(text: string): Words {
  const said = quoted(text);
  return {
    en: `I can't read ${said.en} as a time in the future, within ten years. Try \`for 2 hours\` or \`until friday\`.`,
    nb: `Jeg forstår ikke ${said.nb} som et tidspunkt fram i tid, innen ti år. Prøv \`i 2 timer\` eller \`til fredag\`.`,
  };
}

function namedEnd(text: string, ctx: Context): number {
  const reading = readTime(text, ctx);
  if (!reading.ok) {
    throw new Problem(
      reading.candidates.length ? reading.problem : badTerm(text),
      reading.candidates.map(({ label, phrase }) => ({ label, input: { until: phrase } })),
    );
  }
  const { start, allDay, end } = reading.when;
  // "Until Friday" includes Friday.
  return end ?? (allDay ? start + DAY : start);
}

/** A length runs from when the role is given, which after "Ask an admin" is not when it was asked for. */
function termOf(typed: string | undefined, ctx: Context): { until?: number; term: Words } {
  if (typed === undefined) return { term: admin.untilWords(null) };
  const text = typed.replace(/^(for|until|i|til) /i, '');
  const length = readDuration(text);
  const until = length === undefined ? namedEnd(text, ctx) : ctx.now + length;
  const term = length === undefined ? admin.untilWords(until) : { en: ` for ${plain(text)}`, nb: ` i ${plain(text)}` };
  if (until > ctx.now && until <= ctx.now + LONGEST_TERM_DAYS * DAY) return { until, term };
  throw new Problem(badTerm(text));
}

/** Makes the change, and says where the person then stands. */
async function changeRole(change: admin.Intended, person: Member, ctx: Context): Promise<Reply> {
  const { after } = await admin.changeAccess(change, ctx);
  const standing = admin.standingIn(after, person, locationOf(after, change.scope));
  const { source } = standing;
  const [who, role, where] = [mention(person.id), admin.roleWords(standing.role), admin.scopeWords(change.scope)];
  const until = admin.untilWords(source.kind === 'assignment' ? source.assignment.expiresAt : null);
  const lines = [
    ctx.say({
      en: `${who} is now ${role.en} ${where.en}${until.en}.`,
      nb: `${who} er nå ${role.nb} ${where.nb}${until.nb}.`,
    }),
  ];

  const nearer = admin.standingIn(after, person, ctx.place);
  if (nearer.role !== standing.role) {
    const [kept, why] = [admin.roleWords(nearer.role), admin.sourceWords(nearer)];
    lines.push(
      ctx.say({
        en: `Here the role stays ${kept.en} (${why.en}).`,
        nb: `Her er rollen fortsatt ${kept.nb} (${why.nb}).`,
      }),
    );
  }
  return { text: lines.join('\n'), data: { userId: person.id, role: standing.role } };
}

// One known half is enough to name the other as wrong. "Make Mona a sandwich" is talk all the same.
const namesEither = async (slots: Slots, ctx: Context) => namesRole(slots) || namesPerson(slots, ctx);
const namesBoth = async (slots: Slots, ctx: Context) => namesRole(slots) && namesPerson(slots, ctx);

/** "Demote Alice to contributor" is an assignment, as long as it lowers her. */
async function namesLowerRole({ user = '', role = '' }: Slots, ctx: Context): Promise<boolean> {
  const named = admin.roleCalled(role);
  const [person] = named ? await admin.membersCalled(user, ctx) : [];
  if (!named || !person) return false;
  return !atLeast(named, admin.resolve(await ctx.access.facts(ctx.db, ctx.place, person)).role);
}

const FOR_A_TIME = '(i|for|til|fram til|frem til) {until}';

const personInput = z.object({ user: userField, scope: admin.scopeField });

export const promote = defineAction({
  name: 'roles.promote',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Give someone a role', nb: 'Gi noen en rolle' },
  example: { en: 'promote @Ada to contributor', nb: 'forfrem @Ada til bidragsyter' },
  phrases: {
    en: [
      { say: 'promote {user} to {role} [(for|until) {until}] [{scope}]', when: namesEither },
      { say: 'promote {user} to {role} {scope} (for|until) {until}', when: namesEither },
      { say: 'promote {user} to (a|an) {role} [(for|until) {until}] [{scope}]', when: namesBoth },
      { say: 'make {user} [a|an] {role} [(for|until) {until}] [{scope}]', when: namesBoth },
      { say: 'demote {user} to {role}', when: namesLowerRole },
      { say: 'promote {user}', when: namesPerson },
    ],
    nb: [
      { say: `(forfrem|promoter) {user} til {role} [${FOR_A_TIME}] [{scope}]`, when: namesEither },
      { say: `(forfrem|promoter) {user} til {role} {scope} ${FOR_A_TIME}`, when: namesEither },
      { say: `gjør {user} til {role} [${FOR_A_TIME}] [{scope}]`, when: namesBoth },
      { say: 'degrader {user} til {role}', when: namesLowerRole },
      { say: 'forfrem {user}', when: namesPerson },
    ],
  },
  tool: 'everyday',
  input: z.object({
    user: userField,
    role: givenRole,
    until: field.text({ label: { en: 'time', nb: 'tid' }, about: 'if temporary: "2 hours", "friday"' }).optional(),
    scope: admin.scopeField,
  }),
  gather: async ({ user, role, until, scope }, ctx) => ({
    kind: 'assign' as const,
    ...(await admin.placed(ctx, scope)),
    person: await findHuman(user, ctx),
    role,
    ...termOf(until, ctx),
  }),
  describe({ person, role, scope, term }) {
    const [who, as, where] = [mention(person.id), admin.roleWords(role), admin.scopeWords(scope)];
    return { en: `Make ${who} ${as.en} ${where.en}${term.en}`, nb: `Gjør ${who} til ${as.nb} ${where.nb}${term.nb}` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  run: (change, ctx) => changeRole(change, change.person, ctx),
});

export const demote = defineAction({
  name: 'roles.demote',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: 'Make someone a plain member', nb: 'Gjør noen til vanlig medlem' },
  example: { en: 'demote @Ada', nb: 'degrader @Ada' },
  phrases: {
    en: [
      'demote {user} [{scope}]',
      'demote {user} to member [{scope}]',
      { say: 'remove {user} [{scope}]', when: namesPerson },
      { say: 'remove {user} (as admin|as contributor|from this channel)', when: namesPerson },
    ],
    nb: [
      'degrader {user} [{scope}]',
      'degrader {user} til medlem [{scope}]',
      { say: 'fjern {user} [{scope}]', when: namesPerson },
      { say: 'fjern {user} (som admin|som bidragsyter|fra denne kanalen)', when: namesPerson },
    ],
  },
  input: personInput,
  gather: async ({ user, scope }, ctx) => ({
    kind: 'demote' as const,
    ...(await admin.placed(ctx, scope)),
    person: await findAlsoFormer(user, ctx),
  }),
  describe({ person, scope }) {
    const [who, where] = [mention(person.id), admin.scopeWords(scope)];
    return { en: `Demote ${who} to **member** ${where.en}`, nb: `Degrader ${who} til **medlem** ${where.nb}` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  run: (change, ctx) => changeRole(change, change.person, ctx),
});

export const unset = defineAction({
  name: 'roles.unset',
  permission: 'admin:permissions',
  effect: 'changes access',
  summary: { en: "Remove someone's assignment, so that they inherit", nb: 'Fjern en tildeling, så rollen arves igjen' },
  example: { en: 'unset @Ada', nb: 'nullstill @Ada' },
  phrases: { en: ['unset {user} [{scope}]'], nb: [{ say: 'nullstill {user} [{scope}]', when: namesPerson }] },
  input: personInput,
  gather: async ({ user, scope }, ctx) => ({
    kind: 'unset' as const,
    ...(await admin.placed(ctx, scope)),
    person: await findAlsoFormer(user, ctx),
  }),
  describe({ person, scope }) {
    const [who, where] = [mention(person.id), admin.scopeWords(scope)];
    return { en: `Remove the assignment of ${who} ${where.en}`, nb: `Fjern tildelingen til ${who} ${where.nb}` };
  },
  check: (change, ctx) => admin.review(change, ctx),
  run: (change, ctx) => changeRole(change, change.person, ctx),
});

export const stepDown = defineAction({
  name: 'roles.stepdown',
  permission: OPEN_TO_ALL,
  effect: 'changes access',
  summary: { en: 'Give up your own role', nb: 'Gi fra deg din egen rolle' },
  phrases: { en: ['step down [{scope}]'], nb: ['(tre av|trekk meg|gå av) [{scope}]'] },
  slash: { name: { en: 'step-down', nb: 'tre-av' } },
  input: z.object({ scope: admin.scopeField }),
  gather: async ({ scope }, ctx) => ({ kind: 'step down' as const, ...(await admin.placed(ctx, scope)) }),
  describe: ({ scope }) =>
    inBoth((language) => `${{ en: 'Step down', nb: 'Tre av' }[language]} ${admin.scopeWords(scope)[language]}`),
  check: (change, ctx) => admin.review(change, ctx),
  run: (change, ctx) => changeRole(change, ctx.actor, ctx),
});
