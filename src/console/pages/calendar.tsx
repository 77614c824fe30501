import { useState } from 'preact/hooks';
import { DAY } from '../../clock.js';
import type { Answers, Occurrence } from '../answers.js';
import { capitalised, formatDate, t } from '../language.js';
import { useLoad } from '../load.js';
import { Dialog, FormButton } from '../parts/dialog.js';
import { Button, Select, TextField, type Values } from '../parts/forms.js';
import { Icon } from '../parts/icon.js';
import { Card, Page } from '../parts/layout.js';
import { Markup } from '../parts/markup.js';
import { ChannelPicker } from '../parts/pickers.js';
import { Loaded } from '../parts/states.js';
import { type Channel, useChannel, useRead, useServer } from '../server.js';

type Month = Answers['calendar.month'];

// A day is its ISO date, which sorts as text, and is counted with in UTC, where every day is as long.
const dayAt = (ms: number) => new Date(ms).toISOString().slice(0, 10);
const dayIn = (timeZone: string, ms: number) => new Date(ms).toLocaleDateString('sv', { timeZone });
const named = (day: string, options: Intl.DateTimeFormatOptions) => formatDate(day, { ...options, timeZone: 'UTC' });

function shifted(month: string, by: number): string {
  const first = new Date(month);
  return dayAt(first.setUTCMonth(first.getUTCMonth() + by)).slice(0, 7);
}

/** The month's days, filled out to whole weeks from Monday. */
function daysOf(month: string): string[] {
  const first = Date.parse(month);
  const start = first - ((new Date(first).getUTCDay() + 6) % 7) * DAY;
  const weeks = Math.ceil((Date.parse(shifted(month, 1)) - start) / DAY / 7);
  return Array.from({ length: weeks * 7 }, (_, i) => dayAt(start + i * DAY));
}

function spanOf({ start, end, allDay }: Occurrence, zone: string) {
  const [from, to, timeZone] = [Date.parse(start), Date.parse(end), allDay ? 'UTC' : zone];
  return { first: dayIn(timeZone, from), last: dayIn(timeZone, Math.max(from, to - 1)) };
}

function Days({ data: { from, zone, events }, onOpen }: { data: Month; onOpen(event: Occurrence): void }) {
  const month = from.slice(0, 7);
  const days = daysOf(month);
  const today = dayIn(zone, Date.now());
  const spans = events.map((event) => ({ event, ...spanOf(event, zone) }));
  return (
    <div class="month">
      {days.slice(0, 7).map((day) => (
        <div key={day} class="weekday" aria-hidden="true">
          {named(day, { weekday: 'short' })}
        </div>
      ))}
      {days.map((day) => {
        const inside = day.startsWith(month);
        const held = spans.filter(({ first, last }) => inside && first <= day && day <= last);
        return (
          <div key={day} class={`day ${inside ? '' : 'outside'} ${held.length ? '' : 'free'}`}>
            <time dateTime={day} aria-current={day === today ? 'date' : undefined}>
              <span>{named(day, { weekday: 'short' })}</span> {Number(day.slice(8))}
            </time>
            {held.map(({ event, first }) => (
              <button
                key={event.id + event.start}
                type="button"
                class="event"
                title={event.title}
                onClick={() => onOpen(event)}
              >
                {!event.allDay && first === day && (
                  <small>{formatDate(event.start, { timeStyle: 'short', timeZone: zone })}</small>
                )}
                <bdi>{event.title}</bdi>
              </button>
            ))}
          </div>
        );
      })}
    </div>
  );
}

const WhenField = () => (
  <TextField
    required
    name="when"
    label={t('When', 'Når')}
    hint={t(
      'As in chat: “friday at 7pm”, “every monday at 18”.',
      'Som i chatten: «fredag kl 19», «hver mandag kl 18».',
    )}
  />
);

const DatesField = () => (
  <Select
    name="dates"
    label={t('Which dates', 'Hvilke datoer')}
    options={[
      { value: 'one', label: t('Only this one', 'Bare denne') },
      { value: 'all', label: t('The whole series', 'Hele serien') },
    ]}
  />
);

function EventDialog({ event, channel, onClose }: { event: Occurrence; channel: Channel; onClose(): void }) {
  const server = useServer();
  const card = useLoad(event.id, async () => (await server.call('calendar.show', { event: event.id }, channel)).text);
  // One date of a series is `<the series' id>@<its start>`.
  const [seriesId, date] = event.id.split('@');
  const moveIt = (values: Values) => server.act('calendar.move', { ...values, event: event.id }, channel).then(onClose);
  const deleteIt = ({ dates }: Values) =>
    server
      .act('calendar.delete', { event: dates === 'all' ? seriesId : event.id }, channel, { undoable: true })
      .then(onClose);
  const [move, remove] = [t('Move', 'Flytt'), t('Delete', 'Slett')];
  const may = (action: string) => !card.error && server.may(action, channel);
  return (
    <Dialog title={event.title} onClose={onClose}>
      <Loaded from={card}>{(text) => <Markup text={text.slice(text.indexOf('\n') + 1)} />}</Loaded>
      <div class="buttons">
        <Button label={t('Close', 'Lukk')} onPress={onClose} />
        {may('calendar.move') && (
          <FormButton label={move} title={`${move} ${event.title}`} submit={move} onSubmit={moveIt}>
            <WhenField />
            {date && <DatesField />}
          </FormButton>
        )}
        {may('calendar.delete') && (
          <FormButton
            danger
            label={remove}
            look="danger"
            title={t(`Delete ${event.title}?`, `Slette ${event.title}?`)}
            submit={t('Confirm', 'Bekreft')}
            onSubmit={deleteIt}
          >
            {date && <DatesField />}
          </FormButton>
        )}
      </div>
    </Dialog>
  );
}

export function Calendar() {
  const server = useServer();
  const channel = useChannel('calendar.month');
  const [picked, setPicked] = useState<string>();
  const [opened, setOpened] = useState<Occurrence>();
  const shown = useRead('calendar.month', { when: picked }, channel);
  const month = picked ?? (shown.data?.from ?? dayAt(Date.now())).slice(0, 7);
  const step = (by: number, label: string) => (
    <button type="button" aria-label={label} onClick={() => setPicked(shifted(month, by))}>
      <Icon name={by < 0 ? 'back' : 'forward'} />
    </button>
  );
  const tools = (
    <>
      <ChannelPicker action="calendar.month" />
      {server.may('calendar.export', channel) && (
        <Button
          label={t('Export', 'Eksporter')}
          icon="download"
          onPress={() => server.download('calendar.export', {}, channel)}
        />
      )}
      {server.may('calendar.create', channel) && (
        <FormButton
          label={t('New event', 'Nytt arrangement')}
          icon="plus"
          look="primary"
          submit={t('Create', 'Lag')}
          onSubmit={(values) => server.act('calendar.create', values, channel)}
        >
          <TextField required name="title" maxLength={200} label={t('Title', 'Tittel')} />
          <WhenField />
        </FormButton>
      )}
    </>
  );
  const { zone, events } = shown.data ?? {};
  return (
    <Page
      title={t('Calendar', 'Kalender')}
      about={t('Each channel has its own.', 'Hver kanal har sin egen.')}
      tools={tools}
    >
      <Card
        title={capitalised(named(month, { month: 'long', year: 'numeric' }))}
        about={
          events?.length === 0 ? t('Nothing is planned this month.', 'Ingenting er planlagt denne måneden.') : zone
        }
        tools={
          <>
            {step(-1, t('Previous month', 'Forrige måned'))}
            <Button label={t('Today', 'I dag')} onPress={() => setPicked(undefined)} />
            {step(1, t('Next month', 'Neste måned'))}
          </>
        }
      >
        <Loaded from={shown}>{(data) => <Days data={data} onOpen={setOpened} />}</Loaded>
      </Card>
      {opened && <EventDialog event={opened} channel={channel} onClose={() => setOpened(undefined)} />}
    </Page>
  );
}
