import { type Button, type Context, field } from 'portner';

const LAST_PAGE = 200;

export const pageField = field.number({ label: { en: 'page', nb: 'side' }, max: LAST_PAGE }).optional();

/** Buttons that make the same call for the page before and the page after. */
export function pageButtons(call: Omit<Button, 'label'>, page: number, hasMore: boolean, { say }: Context): Button[] {
  const to = (label: string, page: number) => ({ ...call, label, input: { ...call.input, page } });
  return [
    ...(page > 1 ? [to(say({ en: 'Previous', nb: 'Forrige' }), page - 1)] : []),
    ...(hasMore && page < LAST_PAGE ? [to(say({ en: 'Next', nb: 'Neste' }), page + 1)] : []),
  ];
}
