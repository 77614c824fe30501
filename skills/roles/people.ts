import { type Context, type Member, Problem, userIdIn } from 'portner';
import { admin } from 'portner/internal';

export async function findHuman(text: string, ctx: Context): Promise<Member> {
  const person = await ctx.findMember(text);
  if (!person.bot) return person;
  throw new Problem({
    en: 'That is a bot, and bots have no role with me.',
    nb: 'Det er en bot, og boter har ingen rolle hos meg.',
  });
}

/** Someone who has left can still have their assignment taken away. */
export async function findAlsoFormer(text: string, ctx: Context): Promise<Member> {
  const id = userIdIn(text);
  if (!id || (await admin.membersCalled(text, ctx)).length) return ctx.findMember(text);
  return { id, name: id, roleIds: [], powers: [] };
}
