import { route } from './route.js';
import { Store } from './store.js';

const TOAST_MS = 6000;

interface Notice {
  /** In Discord's markdown. */
  text: string;
  bad?: boolean;
  undo?(): Promise<void>;
}

/** The last thing that happened. */
export const notice = new Store<Notice | undefined>(undefined);

/** Bad news, and what can be undone, stays until it is dismissed. */
export function toast(text: string, { bad, undo }: Omit<Notice, 'text'> = {}): void {
  const shown = { text, bad, undo };
  notice.set(text ? shown : undefined);
  if (!bad && !undo) setTimeout(() => notice.value === shown && notice.set(undefined), TOAST_MS);
}

export const question = new Store<{ text: string; danger: boolean; answer(agreed: boolean): void } | undefined>(
  undefined,
);

export async function askToConfirm(text: string, { danger = true } = {}): Promise<boolean> {
  const agreed = await new Promise<boolean>((answer) => question.set({ text, danger, answer }));
  question.set(undefined);
  return agreed;
}

// Both belong to the page that was left.
route.listen(() => {
  question.value?.answer(false);
  notice.set(undefined);
});

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
