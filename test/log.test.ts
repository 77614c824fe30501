import { DrizzleQueryError } from 'drizzle-orm';
import { describe, expect, it } from 'vitest';
import { createLog } from '../src/log.js';

const config = {
  DISCORD_TOKEN: 'the.bot"token',
  OPENAI_API_KEY: 'x',
  DATABASE_URL: 'postgres://me:p%40ssword1@db/portner',
};

describe.each([
  ['a file', false],
  ['a terminal', true],
])('the log, in %s,', (_where, isTTY) => {
  function written(use) {
    const lines: string[] = [];
    use(createLog(config, { isTTY, write: (line) => lines.push(line) }));
    return lines.join('');
  }

  it('hides secrets in messages, fields, bindings and errors', () => {
    const text = written((log) => {
      const error = new Error('failed', { cause: new Error('p@ssword1 is wrong') });
      log.child({ token: config.DISCORD_TOKEN }).error({ error }, `exit from ${config.DATABASE_URL}`);
    });
    expect(text).not.toMatch(/ssword1|the\.bot/);
    expect(text).toContain('[hidden] is wrong');
    expect(text).toContain('exit from postgres://me:[hidden]@db/portner');
  });

  it('keeps the cause of a failed query, and drops its parameters', () => {
    const error = new DrizzleQueryError('insert into memories', ['private\n    at private'], new Error('disk is full'));
    const text = written((log) => {
      log.error(error);
      log.error({ err: error, reason: error.message }, `Failed: ${error.message}`);
    });
    expect(text).not.toContain('private');
    expect(text).toContain('disk is full');
  });

  it('drops the request that a library hung on its error', () => {
    const text = written((log) => log.warn({ err: Object.assign(new Error('Refused'), { requestBody: 'private' }) }));
    expect(text).toContain('Refused');
    expect(text).not.toContain('private');
  });

  it('has the form that its reader needs', () => {
    const line = written((log) => log.info({ requestId: '7' }, 'Handled'));
    if (isTTY) expect(line).toMatch(/^\d\d:\d\d:\d\d info {2}Handled requestId="7"\n$/);
    else expect(JSON.parse(line)).toMatchObject({ level: 'info', requestId: '7', msg: 'Handled' });
  });
});
