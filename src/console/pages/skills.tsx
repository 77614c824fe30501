import { useState } from 'preact/hooks';
import type { ScopeKind } from '../../access/policy.js';
import type { ServerView } from '../../http/console/views.js';
import type { SkillState } from '../answers.js';
import { capitalised, say, t } from '../language.js';
import { FormButton } from '../parts/dialog.js';
import { Select, Switch, type Values } from '../parts/forms.js';
import { actIn, callSiteFor, SubjectFields, scopeOptions } from '../parts/granting.js';
import { Card, Page } from '../parts/layout.js';
import { placeName } from '../parts/names.js';
import { RuleRow } from '../parts/rule-row.js';
import { SettingsOf } from '../parts/settings.js';
import { Loaded } from '../parts/states.js';
import { type Server, useRead, useServer } from '../server.js';

type Skill = ServerView['skills'][number];

const titleOf = ({ title }: Skill) => capitalised(say(title));

export const skillsWithSettings = (server: Server): Skill[] =>
  server.view.skills.filter(({ name }) => server.anywhere(`config:${name}`) && server.anywhere(`${name}.settings`));

function Confine({ skill, state: { confinedTo } }: { skill: Skill; state: SkillState }) {
  const server = useServer();
  const confine = (ticked: Values) =>
    server.act('server.confine', {
      skill: skill.name,
      channels: Object.keys(ticked)
        .map((id) => `<#${id}>`)
        .join(' '),
    });
  return (
    <FormButton
      label={t('Channels', 'Kanaler')}
      title={titleOf(skill)}
      look="quiet"
      submit={t('Save', 'Lagre')}
      onSubmit={confine}
    >
      <p>
        {t(
          'Keep it to these channels. With none ticked it works in all.',
          'Begrens den til disse kanalene. Uten kryss virker den i alle.',
        )}
      </p>
      <div class="choices">
        {server.view.channels.map(({ id, name }) => (
          <label key={id} class="choice">
            <input type="checkbox" name={id} defaultChecked={confinedTo?.includes(id)} />#{name}
          </label>
        ))}
      </div>
    </FormButton>
  );
}

/** Why a switch in this scope would do nothing. */
function offFurtherOut({ offIn }: SkillState, scope: ScopeKind): string | undefined {
  if (scope !== 'server' && offIn.includes('server')) return t('Off in the whole server', 'Av på hele serveren');
  return scope === 'channel' && offIn.includes('category') ? t('Off in the category', 'Av i kategorien') : undefined;
}

function Switches() {
  const server = useServer();
  const options = scopeOptions(server, server.channelsFor('server.skills'));
  const [picked, setPicked] = useState<string>();
  const where = (options.find(({ value }) => value === picked) ?? options[0])?.value;
  const { scope, from } = callSiteFor(server, 'server.skills', where);
  const { temporary } = scope === 'server' ? server.view : from;
  const row = (state: SkillState) => {
    const skill = server.view.skills.find(({ name }) => name === state.name);
    if (!skill) return null;
    const on = !state.offIn.includes(scope);
    const word = on ? t('On', 'På') : t('Off', 'Av');
    const fixed = offFurtherOut(state, scope) ?? (temporary && word);
    const only = state.confinedTo?.map((id) => placeName(server, id)).join(', ');
    const toggle = (on: boolean) =>
      actIn(server, on ? 'server.enable' : 'server.disable', { skill: skill.name, where });
    return (
      <li key={skill.name}>
        <div>
          {titleOf(skill)}
          <small>{say(skill.summary) + (only ? t(` · Only in ${only}`, ` · Bare i ${only}`) : '')}</small>
        </div>
        {server.view.serverWide && !server.view.temporary && <Confine skill={skill} state={state} />}
        {fixed ? <span class="badge">{fixed}</span> : <Switch label={titleOf(skill)} on={on} onToggle={toggle} />}
      </li>
    );
  };
  return (
    <Card
      title={t('On and off', 'Av og på')}
      tools={<Select bare label={t('Where', 'Hvor')} options={options} value={where} onPick={setPicked} />}
    >
      <Loaded from={useRead('server.skills', {}, from)}>
        {({ skills }) => <ul class="rows">{skills.map(row)}</ul>}
      </Loaded>
    </Card>
  );
}

function HandOut({ skill }: { skill: Skill }) {
  const server = useServer();
  const label = t('Hand out', 'Deleger');
  const allow = ({ who }: Values) =>
    server.act('roles.rule', { kind: 'allow', who, target: `config:${skill.name}`, scope: 'server' });
  return (
    <FormButton label={label} title={titleOf(skill)} submit={label} onSubmit={allow}>
      <p>
        {t(
          "Let someone change this skill's settings, and no other's.",
          'La noen endre innstillingene for bare denne ferdigheten.',
        )}
      </p>
      <SubjectFields />
    </FormButton>
  );
}

function HandedOut() {
  const rules = useRead('roles.policy').data?.rules.filter(
    ({ kind, target }) => kind === 'allow' && target.name.startsWith('config:'),
  );
  if (!rules?.length) return null;
  return (
    <Card title={t('Handed out', 'Delegert')}>
      <ul class="rows">
        {rules.map((rule) => (
          <RuleRow key={rule.number} rule={rule} />
        ))}
      </ul>
    </Card>
  );
}

export function Skills() {
  const server = useServer();
  const isOwner = !!server.anywhere('owner:config');
  return (
    <Page
      title={t('Skills', 'Ferdigheter')}
      about={t('What the bot can do, where, and how.', 'Hva boten kan gjøre, hvor og hvordan.')}
    >
      {server.anywhere('server.skills') && <Switches />}
      {skillsWithSettings(server).map((skill) => (
        <Card
          key={skill.name}
          title={titleOf(skill)}
          about={t('Settings for the whole server', 'Innstillinger for hele serveren')}
          tools={isOwner && <HandOut skill={skill} />}
        >
          <SettingsOf skill={skill.name} />
        </Card>
      ))}
      {isOwner && <HandedOut />}
    </Page>
  );
}
