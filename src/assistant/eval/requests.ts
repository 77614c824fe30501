import type { Words } from '../../language.js';
import type { Call } from '../../sdk/reply.js';

export const PEOPLE = ['John', 'Kari'];

/** What each request finds in its channel. */
export const SCENE: readonly Call[] = [
  { action: 'calendar.create', input: { title: 'Quiz', when: 'tomorrow at 6pm' } },
  { action: 'calendar.create', input: { title: 'Sauna', when: 'tomorrow at 3pm' } },
  { action: 'memory.remember', input: { fact: 'The key hangs behind the shed' } },
  { action: 'proposals.create', input: { text: 'Paint the clubhouse' } },
  { action: 'roles.promote', input: { user: 'Kari', role: 'contributor' } },
];

export const NO_TOOL = 'no tool';

/** Requests by the action that they call for. A model wrote and labelled them. */
export const REQUESTS: Readonly<Record<string, readonly Words[]>> = {
  'calendar.create': [
    { en: 'Could you put a picnic in for Saturday at noon?', nb: 'Kan du legge inn en piknik på lørdag klokka tolv?' },
    {
      en: "We're meeting at the pub next Thursday around seven, get that on the schedule",
      nb: 'Vi møtes på puben neste torsdag i sjutiden, få det inn i planen',
    },
    { en: "Let's do a clean-up day tomorrow from ten to two", nb: 'La oss ta en dugnad i morgen fra ti til to' },
  ],
  'calendar.list': [
    { en: 'Is anything happening this week?', nb: 'Skjer det noe denne uka?' },
    { en: 'Do we have plans tomorrow evening?', nb: 'Har vi noen planer i morgen kveld?' },
  ],
  'calendar.show': [{ en: 'Who has signed up for the quiz?', nb: 'Hvem har meldt seg på quizen?' }],
  'calendar.move': [
    { en: 'The quiz has to start at eight instead', nb: 'Quizen må begynne klokka åtte i stedet' },
    { en: 'Push the sauna back to next Sunday, please', nb: 'Kan du utsette saunaen til neste søndag?' },
  ],
  'calendar.rsvp': [
    { en: 'Count me in for the quiz', nb: 'Jeg blir med på quizen' },
    { en: "Sorry, I can't make it to the sauna", nb: 'Beklager, jeg rekker ikke saunaen' },
  ],
  'calendar.delete': [{ en: 'The sauna is off, so take it out', nb: 'Saunaen er avlyst, så ta den bort' }],
  'calendar.export': [
    { en: "I'd like the whole calendar as a file", nb: 'Jeg vil gjerne ha hele kalenderen som en fil' },
  ],
  'memory.remember': [
    { en: 'Keep in mind that Oda is allergic to nuts', nb: 'Merk deg at Oda er allergisk mot nøtter' },
    { en: 'Make a note for later: the bins go out on Mondays', nb: 'Noter til senere: søpla skal ut på mandager' },
  ],
  'memory.recall': [
    { en: 'Look through your notes for anything about parking', nb: 'Let i notatene dine etter noe om parkering' },
  ],
  'memory.clear': [
    { en: 'Wipe everything you have memorised in this channel', nb: 'Tøm alt du har memorert i denne kanalen' },
  ],
  'proposals.create': [
    {
      en: "I'd like to put it to the admins that we buy a new kettle",
      nb: 'Jeg vil legge fram for adminene at vi kjøper ny vannkoker',
    },
    {
      en: 'Submit my idea of a summer trip to the coast for a decision',
      nb: 'Send inn ideen min om sommertur til kysten, så den kan avgjøres',
    },
  ],
  'proposals.list': [
    { en: 'Which proposals are still waiting for an answer?', nb: 'Hvilke forslag venter fortsatt på svar?' },
  ],
  'proposals.approve': [
    {
      en: 'Proposal number 1 is fine by me, let it through',
      nb: 'Forslag nummer 1 er greit for meg, la det gå gjennom',
    },
  ],
  'roles.promote': [
    { en: 'Make John a contributor here', nb: 'Kan John få bli bidragsyter her?' },
    {
      en: 'John is running this channel from now on, give him admin',
      nb: 'John styrer denne kanalen fra nå av, gi ham admin',
    },
  ],
  'roles.demote': [{ en: "Take Kari's contributor role away from her", nb: 'Ta fra Kari rollen som bidragsyter' }],
  'roles.list': [{ en: 'Who holds which role in this channel?', nb: 'Hvem har hvilken rolle i denne kanalen?' }],
  'audit.list': [
    {
      en: 'Let me see the record of who did what here lately',
      nb: 'La meg se loggen over hvem som har gjort hva her i det siste',
    },
  ],
  [NO_TOOL]: [
    { en: 'Good morning! How are you?', nb: 'God morgen! Hvordan går det?' },
    { en: 'Write a short poem about a calendar', nb: 'Skriv et kort dikt om en kalender' },
    { en: 'How do I remove a coffee stain?', nb: 'Hvordan fjerner jeg en kaffeflekk?' },
    { en: 'What is 17 times 23?', nb: 'Hva er 17 ganger 23?' },
    { en: "What's a good way to promote a concert?", nb: 'Hva er en god måte å markedsføre en konsert på?' },
  ],
};
