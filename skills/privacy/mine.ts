import { defineAction, OPEN_TO_ALL, z } from 'portner';
import { dataOfPerson, forgetPerson, rolesToGiveUp } from 'portner/internal';
import { jsonFile, sendable } from './files.js';

export const myData = defineAction({
  name: 'privacy.mine',
  permission: OPEN_TO_ALL,
  effect: 'reads',
  summary: { en: 'Get all that I have stored about you, privately', nb: 'Få alt jeg har lagret om deg, privat' },
  phrases: {
    en: ['my data', '(show|send|export) [me] my data'],
    nb: ['mine data', 'dataene mine', '(vis|send|eksporter) [meg] (mine data|dataene mine)'],
  },
  slash: { name: { en: 'my-data', nb: 'mine-data' } },
  input: z.object({}),
  async run(_, ctx) {
    const records = await dataOfPerson(ctx);
    const file = jsonFile('my-data', { userId: ctx.asker.id, at: new Date(ctx.now).toISOString(), ...records });
    return {
      text: ctx.say({
        en: 'Here is all that I have stored about you, in every server. `forget me` erases it.',
        nb: 'Her er alt jeg har lagret om deg, på alle servere. `glem meg` sletter det.',
      }),
      files: await sendable([file]),
      privacy: 'required',
    };
  },
});

export const forgetMe = defineAction({
  name: 'privacy.forget',
  permission: OPEN_TO_ALL,
  effect: 'destroys',
  confirm: 'always',
  everywhere: true,
  summary: { en: 'Erase what I have stored about you', nb: 'Slett det jeg har lagret om deg' },
  phrases: { en: ['forget me', '(delete|erase) my data'], nb: ['glem meg', 'slett (mine data|dataene mine)'] },
  slash: { name: { en: 'forget-me', nb: 'glem-meg' } },
  input: z.object({}),
  gather: (_, ctx) => rolesToGiveUp(ctx),
  describe: () => ({
    en: 'Erase your data in every server: memories, talks, sign-ups, settings, and admin or contributor roles given through me. Blocks and restrictions stay.',
    nb: 'Slett dataene dine på alle servere: minner, samtaler, påmeldinger, innstillinger og roller som admin eller bidragsyter gitt gjennom meg. Sperrer og begrensninger består.',
  }),
  async run(roles, ctx) {
    await forgetPerson(roles, ctx);
    return {
      text: ctx.say({
        en: 'Done: your data is erased. What was posted in Discord is still there.',
        nb: 'Ferdig: dataene dine er slettet. Det som er skrevet i Discord, ligger der fortsatt.',
      }),
      privacy: 'preferred',
    };
  },
});
