import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Answers } from '../answers.js';
import { capitalised, say, t } from '../language.js';
import { useRead, useServer } from '../server.js';
import { Form, TextField } from './forms.js';
import { Markup } from './markup.js';
import { Loaded } from './states.js';

interface RowProps {
  skill: string;
  setting: Answers['server.settings']['settings'][number];
  suggestions?: readonly string[];
}

function Row({ skill, setting, suggestions }: RowProps) {
  const server = useServer();
  const { key, label, help, value } = setting;
  const [draft, setDraft] = useState<string>();
  // Decided once, since a field that is swapped loses the focus.
  const [multiline] = useState(value.length > 40);
  const saved = useRef(false);
  // What was typed gives way to the bot's reading of it, when that arrives.
  useLayoutEffect(() => {
    if (saved.current) setDraft(undefined);
    saved.current = false;
  }, [setting]);
  const save = async () => {
    await server.act(`${skill}.configure`, { setting: key, value: (draft ?? value).trim() || 'default' });
    saved.current = true;
  };
  return (
    <li>
      <div>
        {capitalised(say(label))}
        <small>
          <Markup text={say(help)} />
        </small>
      </div>
      <Form inline submit={t('Save', 'Lagre')} onSubmit={save}>
        <TextField
          bare
          name="value"
          label={capitalised(say(label))}
          value={draft ?? value}
          onInput={(event) => setDraft(event.currentTarget.value)}
          placeholder={t('Default', 'Standard')}
          multiline={multiline}
          suggestions={suggestions}
        />
      </Form>
    </li>
  );
}

/** A skill's settings, or the server's, each saved on its own. An emptied one goes back to its default. */
export const SettingsOf = ({ skill, suggestions }: { skill: string; suggestions?: Record<string, string[]> }) => (
  <Loaded from={useRead(`${skill}.settings`)}>
    {({ settings }) => (
      <ul class="rows">
        {settings.map((setting) => (
          <Row key={setting.key} skill={skill} setting={setting} suggestions={suggestions?.[setting.key]} />
        ))}
      </ul>
    )}
  </Loaded>
);
