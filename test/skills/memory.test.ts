import { expect, test } from 'vitest';
import { call, promptText, toolResults } from '../support/model.js';
import { channels, mention, openStage, people } from '../support/stage.js';

// Their Discord permissions give these two their roles in every channel.
const { moderator: admin, janitor: contributor, host, mona, alice, colin } = people;

async function stageThatRemembers(...facts: string[]) {
  const stage = await openStage();
  for (const fact of facts) await stage.ask(contributor, `remember that ${fact}`);
  return stage;
}

async function promptFor(stage, person, text, options?) {
  await stage.ask(person, text, options);
  return promptText(stage.model.lastRequest);
}

test('a fact is kept with who said it and when, across a restart', async () => {
  const stage = await stageThatRemembers('the door code is 4711');
  await stage.restart();
  const { text } = await stage.ask(mona, 'recall door');
  expect(text).toMatch(/the door code is 4711\n.*Janitor · <t:\d+:D>/);
  expect(stage.model.requests).toHaveLength(0);
});

test('a member may recall, but not remember, forget or clear', async () => {
  const stage = await stageThatRemembers('Oda likes sushi');
  expect((await stage.ask(mona, 'remember that Oda likes liquorice')).text).toContain('contributor');
  expect((await stage.ask(contributor, 'forget memory 1')).text).toContain('admin');
  expect((await stage.askAndConfirm(contributor, 'clear memory')).text).toContain('admin');
  expect((await stage.ask(mona, 'memories')).text).toMatch(/^1 memory here:\n.*sushi/);
});

test('words are found in other forms, inside compounds and in either language', async () => {
  const stage = await stageThatRemembers(
    'Nora has two allergies',
    'hyttenøkkelen ligger under matta',
    'bussen til festivalen går fra torget',
    'hans plays the tuba',
    'the concert is in May',
    `${mention(alice)} drives the van`,
    'café Blå closes early',
  );
  const expected = {
    'recall allergy': 'Nora',
    'recall allergic': 'Nora',
    'hva husker du om nøkkel': 'matta',
    'hva husker du om hytta?': 'matta',
    'hva husker du om festivalbussen': 'torget',
    'recall Hans': 'tuba',
    'recall may': 'concert',
    [`what do you remember about ${mention(alice)}`]: 'van',
    'recall CAFE\u0301': 'early',
  };
  for (const [question, word] of Object.entries(expected)) {
    const { text } = await stage.ask(mona, question);
    expect(text, question).toContain(word);
    expect(text.match(/\*\*\d+\.\*\*/g), question).toHaveLength(1);
  }
});

test.each(['"sushi" OR * NEAR(', "%' --", '🎺'])('a search for %s is only a search', async (query) => {
  const stage = await stageThatRemembers('the bus leaves at nine');
  expect((await stage.ask(mona, `recall ${query}`)).text).toContain('I remember nothing about');
});

test('the prompt gets the memories that fit, and none from another channel, thread or DM', async () => {
  const stage = await stageThatRemembers('Oda likes sushi', 'the bus leaves at nine');
  await stage.ask(host, 'remember that Oda likes herring', { in: channels.tour });
  await stage.ask(host, 'remember that Oda likes surprises', { in: channels.privateThread });
  await stage.dm(mona, 'remember that Oda likes Mona');

  const prompt = await promptFor(stage, mona, 'what food does Oda like?');
  expect(prompt).toContain('Janitor said on 2027-03-10: "Oda likes sushi"');
  expect(prompt).not.toMatch(/bus leaves|herring|surprises|likes Mona/);
  expect(await promptFor(stage, mona, 'what does Oda like?', { in: channels.thread })).toContain('sushi');
  expect(await promptFor(stage, colin, 'what does Oda like?', { in: channels.privateThread })).toContain('surprises');
});

test('someone who is denied the memory gets none of it in the prompt', async () => {
  const stage = await stageThatRemembers('Oda likes sushi');
  await stage.ask(host, `deny ${mention(mona)} query:memory`);
  expect(await promptFor(stage, mona, 'what does Oda like?')).not.toContain('sushi');
});

test('"What do I like?" finds what that person said of themselves', async () => {
  const stage = await stageThatRemembers('I like sushi', 'I put the key under the mat');
  await stage.ask(admin, 'husk at jeg liker lakris');
  await stage.ask(admin, 'remember that I like tacos');

  const prompt = await promptFor(stage, contributor, 'What do I like?');
  expect(prompt).toContain('sushi');
  expect(prompt).not.toMatch(/tacos|lakris/);
  expect(await promptFor(stage, admin, 'Hva liker jeg?')).toContain('lakris');
  expect(await promptFor(stage, mona, 'what does Janitor like?')).toContain('sushi');
  expect(await promptFor(stage, admin, 'where can I find the key?')).toContain('under the mat');
});

test('an old memory is found behind many newer ones with the same common words', async () => {
  const stage = await stageThatRemembers('Oda likes sushi');
  for (let index = 0; index < 6; index++) await stage.ask(contributor, `remember that Oda sang solo ${index}`);
  for (let index = 0; index < 70; index++) stage.send(contributor, `remember that singer ${index} likes waffles`);
  await stage.idle();
  const prompt = await promptFor(stage, mona, 'what does Oda like?');
  const [best, ...others] = prompt.match(/^#\d+ .*/gm);
  expect(best).toContain('sushi');
  expect(others.length).toBeLessThan(5);
});

test('the list turns pages in place', async () => {
  const stage = await stageThatRemembers(...Array.from({ length: 11 }, (_, index) => `fact ${index + 1} holds`));
  const first = await stage.ask(mona, 'memories');
  expect(first.text).toMatch(/page 1 of 2:\n.*fact 11 /);
  const second = await stage.press(mona, first, 'Older');
  expect(second.text).toMatch(/page 2 of 2:\n.*fact 1 /);
  expect(second.buttons).toEqual(['Newer']);
});

test('the same fact is kept once, but "I" is each person', async () => {
  const stage = await stageThatRemembers('I am vegan');
  expect((await stage.ask(contributor, 'remember that i am Vegan')).text).toContain('already');
  await stage.ask(admin, 'remember that I am vegan');
  expect((await stage.ask(mona, 'memories')).text).toContain('2 memories');
});

test('a fact that is too long is refused with the limit', async () => {
  const stage = await stageThatRemembers();
  expect((await stage.ask(contributor, `remember that ${'la '.repeat(400)}`)).text).toContain('1000 characters');
});

test('an admin forgets by number or by words, and is asked when several fit', async () => {
  const stage = await stageThatRemembers('Oda likes sushi', 'Oda likes tacos', 'the bus is red', 'the van is blue');
  await stage.ask(admin, 'forget 3');
  await stage.ask(admin, 'forget that the van is blue');
  const question = await stage.ask(admin, 'forget memory Oda');
  expect(question.buttons).toEqual(['2. Oda likes tacos', '1. Oda likes sushi']);
  await stage.press(admin, question, /tacos/);
  expect((await stage.ask(mona, 'memories')).text).toMatch(/^1 memory here:\n.*sushi/);
  expect(await stage.suggest(admin, 'memory forget', { memory: 'sushi' })).toMatchObject([{ value: '1' }]);
});

test('an old choice does not forget the memory that has since taken its number', async () => {
  const stage = await stageThatRemembers('Oda likes sushi', 'Oda likes tacos');
  const question = await stage.ask(admin, 'forget memory Oda');
  await stage.ask(admin, 'forget memory 2');
  await stage.ask(admin, 'remember that the van is blue');
  await stage.press(admin, question, /tacos/);
  expect((await stage.ask(mona, 'recall van')).text).toContain('blue');
});

test("a private thread's memory cannot be forgotten or cleared from its channel", async () => {
  const stage = await stageThatRemembers();
  await stage.ask(host, 'remember that the gift is a hat', { in: channels.privateThread });
  expect((await stage.ask(admin, 'forget memory 1')).text).toContain('no memory');
  await stage.askAndConfirm(admin, 'clear memory');
  expect((await stage.ask(colin, 'recall gift', { in: channels.privateThread })).text).toContain('hat');
});

test('clearing waits for Confirm', async () => {
  const stage = await stageThatRemembers('Oda likes sushi');
  const card = await stage.ask(admin, 'tøm minnet');
  expect((await stage.ask(mona, 'recall Oda')).text).toContain('sushi');
  expect((await stage.press(admin, card, 'Bekreft')).text).toContain('1 minne slettet');
  expect((await stage.ask(mona, 'recall Oda')).text).not.toContain('sushi');
});

test('ordinary talk about remembering and forgetting reaches the model', async () => {
  const stage = await stageThatRemembers('the list is on the fridge');
  const talk = ['forget it', 'forget this list', 'remember when we won?', 'glem det'];
  for (const text of talk) await stage.ask(admin, text);
  expect(stage.model.requests).toHaveLength(talk.length);
});

test('the model remembers and recalls through its tools', async () => {
  const stage = await stageThatRemembers();
  stage.model.next(call('memory_remember', { fact: 'Rehearsal is in room 12' }));
  await stage.ask(contributor, 'make a note of the room');
  stage.model.next(call('memory_recall', { query: 'rehearsals' }));
  await stage.ask(mona, 'where do we meet?');
  expect(toolResults(stage.model.lastRequest).join()).toContain('room 12');
});
