import { SetupError } from '../setup-error.js';

export function userIdFrom(text: string): string {
  if (/^\d{1,20}$/.test(text)) return text;
  throw new SetupError(
    `${JSON.stringify(text)} is not a user id. In Discord, switch on Developer Mode, right-click the person and choose Copy User ID.`,
  );
}
