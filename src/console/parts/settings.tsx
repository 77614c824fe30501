import { capitalised, say, t } from '../language.js';
import { useRead, useServer } from '../server.js';
import { Form, TextField } from './forms.js';
import { Markup } from './markup.js';
import { Loaded } from './states.js';

/** A skill's settings, or the server's, each saved on its own. An emptied one goes back to its default. */
export function SettingsOf({ skill }: { skill: string }) {
  const server = useServer();
  return (
    <Loaded from={useRead(`${skill}.settings`)}>
      {({ settings }) => (
        <ul class="rows">
          {settings.map(({ key, label, help, value }) => (
            <li key={key}>
              <div>
                {capitalised(say(label))}
                <small>
                  <Markup text={say(help)} />
                </small>
              </div>
              <Form
                inline
                key={value}
                submit={t('Save', 'Lagre')}
                onSubmit={(typed) =>
                  server.act(`${skill}.configure`, { setting: key, value: typed.value?.trim() || 'default' })
                }
              >
                <TextField
                  bare
                  name="value"
                  label={capitalised(say(label))}
                  defaultValue={value}
                  placeholder={t('Default', 'Standard')}
                  multiline={value.length > 40}
                />
              </Form>
            </li>
          ))}
        </ul>
      )}
    </Loaded>
  );
}
