import { defineAction, field, mention, OPEN_TO_ALL, Problem, plain, z } from 'portner';

export const feedback = defineAction({
  name: 'general.feedback',
  permission: OPEN_TO_ALL,
  effect: 'changes',
  summary: { en: "Send feedback to the server's admins", nb: 'Send tilbakemelding til dem som styrer serveren' },
  example: { en: 'feedback the reminders come too early', nb: 'tilbakemelding påminnelsene kommer for tidlig' },
  phrases: { en: ['feedback {text}'], nb: ['tilbakemelding {text}'] },
  input: z.object({ text: field.text({ max: 1500, sentence: true }) }),
  async gather({ text }, { policy, directory }) {
    // The cause is left out, since it names a channel that the asker may not see.
    if (!policy.routes.feedback || !(await directory.whyCannotPost(policy.routes.feedback))) return { text };
    throw new Problem({
      en: "I can't post in the feedback channel, so that was not sent. Please tell a server admin.",
      nb: 'Jeg kan ikke skrive i kanalen for tilbakemeldinger, så det ble ikke sendt. Si fra til en serveradmin.',
    });
  },
  async run({ text }, ctx) {
    const channelId = ctx.policy.routes.feedback;
    if (!channelId) {
      throw new Problem({
        en: 'Feedback has nowhere to go from here. A server admin can say `send feedback to #channel`.',
        nb: 'Tilbakemeldinger herfra har ingen mottaker. En serveradmin kan skrive `send tilbakemeldinger til #kanal`.',
      });
    }
    const from = { en: 'Feedback from', nb: 'Tilbakemelding fra' }[ctx.serverLanguage];
    await ctx.notify(
      { channelId },
      { text: `${from} ${mention(ctx.asker.id)}:\n>>> ${plain(text, { multiline: true, mentions: true })}` },
    );
    return {
      text: ctx.say({ en: "Thanks, I've passed it on.", nb: 'Takk, jeg har sendt det videre.' }),
      privacy: 'preferred',
    };
  },
});
