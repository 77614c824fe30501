/** EX_CONFIG of sysexits.h. The systemd unit does not restart on it. */
export const SETUP_EXIT_CODE = 78;

/** Stops Portner for a reason that only its operator can fix. The message gives the cause and the fix. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
  readonly exitCode: number = SETUP_EXIT_CODE;
}

/** May mend itself, as when the database starts later than the bot, so a supervisor should try again. */
export class PassingSetupError extends SetupError {
  override readonly exitCode = 1;
}
