import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createMongoAbility } from '@casl/ability';
import Sqlite from 'better-sqlite3';
import { newEnforcer, newModelFromString } from 'casbin';
import { Access } from '../dist/src/access/access.js';
import { decide } from '../dist/src/access/decide.js';
import { PERMISSIONS } from '../dist/src/access/permissions.js';
import { resolve } from '../dist/src/access/resolve.js';
import { atLeast, ROLES } from '../dist/src/access/roles.js';
import { SkillCatalog } from '../dist/src/actions/catalog.js';
import { systemClock } from '../dist/src/clock.js';
import { openSqlite } from '../dist/src/db/sqlite.js';
import { servers } from '../test/support/cast.js';
import { anyOf, assign, type Pair, pairAt } from './assignments.js';
import { type Figure, inTurns } from './turns.js';

const ASSIGNMENTS = 100_000;
const QUESTIONS = 10_000;
const NAMES = Object.keys(PERMISSIONS);

const RBAC_WITH_DOMAINS = `
  [request_definition]
  r = sub, dom, act
  [policy_definition]
  p = sub, act
  [role_definition]
  g = _, _, _
  [policy_effect]
  e = some(where (p.eft == allow))
  [matchers]
  m = r.act == p.act && g(r.sub, p.sub, r.dom)`;

type Decider = (pair: Pair, permission: string) => boolean | Promise<boolean>;

const heldBy = (role: string) => NAMES.filter((name) => atLeast(role, PERMISSIONS[name]));

function portner(db): Decider {
  const access = new Access({ owners: [], admins: [], contributors: [] }, systemClock);
  const catalog = new SkillCatalog([]);
  return async ({ userId, channelId }, permission) => {
    const location = { serverId: servers.choir, categoryId: null, channelId, serverOwnerId: null };
    const facts = await access.facts(db, location, { id: userId, name: '', roleIds: [], powers: [] });
    return decide(facts, resolve(facts), catalog.need(permission)).allowed;
  };
}

/** It holds everything in memory, and would not notice a change in the database. */
async function casbin(pairs: readonly Pair[]): Promise<Decider> {
  const model = newModelFromString(RBAC_WITH_DOMAINS);
  const enforcer = await newEnforcer(model);
  await enforcer.addPolicies(ROLES.flatMap((role) => heldBy(role).map((name) => [role, name])));
  await enforcer.addGroupingPolicies(pairs.map(({ userId, channelId }) => [userId, 'contributor', channelId]));
  return ({ userId, channelId }, permission) => enforcer.enforceSync(userId, channelId, permission);
}

function casl(connection: Sqlite.Database): Decider {
  const read = connection.prepare('select role from channel_user_roles where channel_id = ? and user_id = ?').pluck();
  const abilityOf = (role: string) => createMongoAbility(heldBy(role).map((action) => ({ action, subject: 'all' })));
  const abilities = new Map(ROLES.map((role) => [role, abilityOf(role)]));
  return ({ userId, channelId }, permission) => abilities.get(read.get(channelId, userId)).can(permission, 'all');
}

/** Microseconds for each decision about a random person and permission. Every answer is checked. */
function timing(decider: Decider, pairs: readonly Pair[], atOnce = 1) {
  return async () => {
    const questions = Array.from({ length: QUESTIONS }, () => {
      const permission = NAMES[anyOf(NAMES.length)];
      return { pair: pairs[anyOf(pairs.length)], permission, right: atLeast('contributor', PERMISSIONS[permission]) };
    }).values();
    const askOn = async () => {
      for (const { pair, permission, right } of questions) {
        if ((await decider(pair, permission)) !== right) throw new Error(`A wrong decision about ${permission}`);
      }
    };
    const began = performance.now();
    await Promise.all(Array.from({ length: atOnce }, askOn));
    return ((performance.now() - began) * 1000) / QUESTIONS;
  };
}

export async function* decision(): AsyncGenerator<Figure> {
  const folder = mkdtempSync(join(tmpdir(), 'portner-bench-'));
  const path = join(folder, 'portner.db');
  const pairs = Array.from({ length: ASSIGNMENTS }, (_, serial) => pairAt(serial, ASSIGNMENTS));
  await assign(path, pairs);
  const database = await openSqlite(path);
  const connection = new Sqlite(path, { readonly: true });
  try {
    const alone = timing(portner(database.read), pairs);
    const together = timing(portner(database.busyRead), pairs, 32);
    const byCasbin = timing(await casbin(pairs), pairs);
    const byCasl = timing(casl(connection), pairs);
    const unit = 'µs';
    yield { work: 'Access decision', peer: 'casbin', unit, ...(await inTurns(alone, byCasbin)) };
    yield { work: 'Access decision, 32 at once', peer: 'casbin', unit, ...(await inTurns(together, byCasbin)) };
    yield { work: 'Access decision', peer: 'CASL over one indexed read', unit, ...(await inTurns(alone, byCasl)) };
  } finally {
    connection.close();
    await database.close();
    rmSync(folder, { recursive: true });
  }
}
