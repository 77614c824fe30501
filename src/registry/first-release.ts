// What was built in when outside skills first could be written. These lists never grow: whatever is built in and
// is not named here came later, and yields to an outside skill that may have been there first.

const words = (text: string) => text.split(/\s+/);

const VERBS = {
  calendar: `create list show rsvp withdraw mine move edit skip unskip delete restore clear signups accept waitlist
  decline duty attendance history day week month import export download feed unfeed poll polls tick settle
  unpoll settings configure`,
  reminders: `set list cancel`,
  memory: `remember recall list forget clear`,
  images: `draw`,
  proposals: `create list vote withdraw approve reject ask queue`,
  roles: `mine list promote demote unset stepdown why who check view map unmap default rule rules unrule block unblock
  reset powers transfer grid policy`,
  general: `help language zone feedback ping`,
  assistant: `usage settings configure`,
  audit: `list export`,
  privacy: `mine forget export`,
  extensions: `install remove`,
  server: `skills enable disable confine visibility channels route confidential settings configure`,
};

export const FIRST_SKILLS: ReadonlySet<string> = new Set(Object.keys(VERBS));

export const FIRST_ACTIONS: ReadonlySet<string> = new Set(
  Object.entries(VERBS).flatMap(([skill, verbs]) => words(verbs).map((verb) => `${skill}.${verb}`)),
);

export const FIRST_PERMISSIONS: ReadonlySet<string> = new Set(
  words(`query:calendar query:memory query:image chat query:roles proposal:create create:event create:memory rsvp
  delete:event delete:memory clear:channel_memory admin:permissions admin:skills admin:export proposal:approve
  proposal:reject admin:audit owner:skills owner:config owner:admins create:poll vote:poll config:calendar
  create:reminder config:assistant`),
);
