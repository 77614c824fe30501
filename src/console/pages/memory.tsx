import { useState } from 'preact/hooks';
import { plain } from '../../text/markup.js';
import type { Remembered } from '../answers.js';
import { formatMoment, t } from '../language.js';
import { useSettled } from '../load.js';
import { askToConfirm } from '../messages.js';
import { FormButton } from '../parts/dialog.js';
import { Button, SearchField, TextField } from '../parts/forms.js';
import { Card, Page, Pager } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { ChannelPicker } from '../parts/pickers.js';
import { Empty, Loaded } from '../parts/states.js';
import { type Channel, useChannel, useRead, useServer } from '../server.js';

function Fact({ memory: { number, fact, userName, at }, channel }: { memory: Remembered; channel: Channel }) {
  const server = useServer();
  const text = plain(fact, { mentions: true, multiline: true });
  const forget = async () => {
    const question = `**${t('Forget this fact', 'Glem dette faktumet')}**\n${text}`;
    if (await askToConfirm(question)) await server.act('memory.forget', { memory: String(number) }, channel);
  };
  return (
    <li>
      <div>
        <Markup text={text} />
        <small>
          <bdi>{userName}</bdi> · {formatMoment(at)}
        </small>
      </div>
      {server.may('delete:memory', channel) && <Button label={t('Forget', 'Glem')} look="quiet" onPress={forget} />}
    </li>
  );
}

function Facts({ channel, query }: { channel: Channel; query: string }) {
  const [page, setPage] = useState(1);
  const found = useRead(query ? 'memory.recall' : 'memory.list', query ? { query } : { page }, channel);
  const nothing = query ? (
    <Empty icon="search" title={t('Nothing fits that', 'Ingenting passer')} />
  ) : (
    <Empty icon="bookmark" title={t('Nothing is remembered here', 'Ingenting er husket her')}>
      {t('Contributors tell the bot “remember that …”.', 'Bidragsytere sier «husk at …» til boten.')}
    </Empty>
  );
  return (
    <Loaded from={found}>
      {({ memories, page = 1, pages }) => (
        <>
          {memories.length ? (
            <ul class="rows">
              {memories.map((memory) => (
                <Fact key={memory.number} memory={memory} channel={channel} />
              ))}
            </ul>
          ) : (
            nothing
          )}
          <Pager page={page} pages={pages} onPage={setPage} />
        </>
      )}
    </Loaded>
  );
}

export function Memory() {
  const server = useServer();
  const channel = useChannel('memory.list');
  const [typed, setTyped] = useState('');
  const query = useSettled(typed);
  const remember = t('Remember', 'Husk');
  const tools = (
    <>
      <ChannelPicker action="memory.list" />
      {server.may('memory.remember', channel) && (
        <FormButton
          label={t('Add a fact', 'Legg til')}
          icon="plus"
          look="primary"
          submit={remember}
          onSubmit={(values) => server.act('memory.remember', values, channel)}
        >
          <TextField required multiline name="fact" label={t('Fact', 'Faktum')} />
        </FormButton>
      )}
    </>
  );
  const listTools = (
    <>
      {server.may('memory.recall', channel) && <SearchField label={t('Search', 'Søk')} onText={setTyped} />}
      {server.may('memory.clear', channel) && (
        <Button label={t('Clear all', 'Tøm alt')} onPress={() => server.act('memory.clear', {}, channel)} />
      )}
    </>
  );
  const about = t('What the bot has been asked to remember.', 'Det boten er bedt om å huske.');
  return (
    <Page title={t('Memory', 'Minne')} about={about} tools={tools}>
      <Card title={`#${channel.name}`} tools={listTools}>
        <Facts key={channel.id} channel={channel} query={query} />
      </Card>
    </Page>
  );
}
