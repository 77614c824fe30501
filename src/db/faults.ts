import { PassingSetupError, SetupError } from '../setup-error.js';

/** The numbers are PostgreSQL's SQLSTATEs. */
const KINDS = [
  [/^SQLITE_(BUSY|LOCKED)/, 'locked'],
  [/^(SQLITE_FULL|SQLITE_IOERR_(WRITE|FSYNC|TRUNCATE|SHMSIZE|SHMOPEN)|ENOSPC$|EDQUOT$|EFBIG$|53100$)/, 'full'],
  [/^(SQLITE_READONLY|25006$)/, 'read-only'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'damaged'],
] as const;

/** Looks at the causes too, since drizzle wraps what a query throws. */
export function kindOfFault(error: unknown): (typeof KINDS)[number][1] | undefined {
  if (!(error instanceof Error)) return undefined;
  const code = 'code' in error ? String(error.code) : '';
  return KINDS.find(([codes]) => codes.test(code))?.[1] ?? kindOfFault(error.cause);
}

/** A fault of the database or its disk, with its fix. Undefined for any other error. */
export function fileFault(error: unknown, name = 'The database'): SetupError | undefined {
  switch (kindOfFault(error)) {
    case 'locked':
      return new PassingSetupError(`${name} is locked by another program. Close that program, or try again.`);
    case 'full':
      return new PassingSetupError('The disk takes no more. Free some space on it, and try again.');
    case 'read-only':
      return new PassingSetupError(`${name} is read-only. Run \`portner doctor\` for the cause and the fix.`);
    case 'damaged':
      return new SetupError(
        `${name} is damaged, or is not a database. Correct DATABASE_URL, or use \`portner restore\` with a backup.`,
      );
    default:
      return undefined;
  }
}
