import { useState } from 'preact/hooks';
import type { Proposal } from '../answers.js';
import { formatMoment, t } from '../language.js';
import { FormButton } from '../parts/dialog.js';
import { Button, TextField } from '../parts/forms.js';
import { Card, Page, Pager } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { PersonName, PlaceName } from '../parts/names.js';
import { Empty, Loaded } from '../parts/states.js';
import { useRead, useServer } from '../server.js';

function Row({ proposal }: { proposal: Proposal }) {
  const server = useServer();
  const { id, channelId, thread, authorId, text, action, createdAt, inFavour, against } = proposal;
  const channel = server.channel(channelId);
  const may = (name: string) => !!channel && server.may(name, channel);
  // A private thread has its channel's roles, and numbers of its own.
  const from = channel && { ...channel, id: thread?.id ?? channelId };
  const reject = t('Reject', 'Avvis');
  return (
    <li>
      <div>
        <Markup text={text} />{' '}
        {action && <span class="badge warn">{t('Runs when approved', 'Utføres ved godkjenning')}</span>}
        <small>
          <PlaceName id={channelId} />
          {thread && (
            <>
              {' '}
              › <bdi>{thread.name}</bdi>
            </>
          )}{' '}
          · {t('no.', 'nr.')} {id} ·{' '}
          {authorId && (
            <>
              <PersonName id={authorId} /> ·{' '}
            </>
          )}
          {formatMoment(createdAt)} · {t(`${inFavour} for, ${against} against`, `${inFavour} for, ${against} mot`)}
        </small>
      </div>
      <span class="tools">
        {may('proposals.reject') && (
          <FormButton
            danger
            label={reject}
            submit={reject}
            onSubmit={({ reason }) => server.act('proposals.reject', { id, reason }, from)}
          >
            <Markup text={text} />
            <TextField
              name="reason"
              maxLength={500}
              label={t('Reason', 'Grunn')}
              hint={t('The proposer is told.', 'Forslagsstilleren får vite det.')}
            />
          </FormButton>
        )}
        {may('proposals.approve') && may(action ?? 'proposals.approve') && (
          <Button
            label={t('Approve', 'Godkjenn')}
            look="primary"
            onPress={() => server.act('proposals.approve', { id }, from)}
          />
        )}
      </span>
    </li>
  );
}

export function Proposals() {
  const [wanted, setWanted] = useState(1);
  const queue = useRead('proposals.queue', { page: wanted });
  return (
    <Page
      title={t('Proposals', 'Forslag')}
      about={t(
        'What waits for an answer in your channels, oldest first.',
        'Det som venter på svar i kanalene dine, eldst først.',
      )}
    >
      <Card>
        <Loaded from={queue}>
          {({ proposals, page, pages }) => (
            <>
              <ul class="rows">
                {proposals.map((proposal) => (
                  <Row key={`${proposal.thread?.id ?? proposal.channelId} ${proposal.id}`} proposal={proposal} />
                ))}
              </ul>
              {!proposals.length && (
                <Empty icon="inbox" title={t('Nothing is waiting', 'Ingenting venter')}>
                  {t('Proposals and “Ask an admin” end up here.', 'Forslag og «Spør en admin» havner her.')}
                </Empty>
              )}
              <Pager page={page} pages={pages} onPage={setWanted} />
            </>
          )}
        </Loaded>
      </Card>
    </Page>
  );
}
