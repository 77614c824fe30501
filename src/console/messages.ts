import { Store } from './store.js';

const TOAST_MS = 6000;

/** The last thing that happened, in Discord's markdown. */
export const notice = new Store<{ text: string; bad: boolean } | undefined>(undefined);

/** Bad news stays until it is dismissed. */
export function toast(text: string, { bad = false } = {}): void {
  const shown = { text, bad };
  notice.set(text ? shown : undefined);
  if (!bad) setTimeout(() => notice.value === shown && notice.set(undefined), TOAST_MS);
}

export const question = new Store<{ text: string; danger: boolean; answer(agreed: boolean): void } | undefined>(
  undefined,
);

export async function askToConfirm(text: string, { danger = true } = {}): Promise<boolean> {
  const agreed = await new Promise<boolean>((answer) => question.set({ text, danger, answer }));
  question.set(undefined);
  return agreed;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
