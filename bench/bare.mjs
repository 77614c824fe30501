// The peer: discord.js that answers every message at once, and Fastify that answers with the body in BODY.
import { Client, Events, GatewayIntentBits } from 'discord.js';
import { fastify } from 'fastify';

const { DISCORD_API_URL, DISCORD_TOKEN, PORT, BODY = '{}' } = process.env;
const body = JSON.parse(BODY);

const discord = new Client({
  intents: [GatewayIntentBits.Guilds, GatewayIntentBits.GuildMessages],
  rest: { api: DISCORD_API_URL },
});
discord.on(Events.MessageCreate, (message) => {
  if (!message.author.bot) message.reply('You are a member here.');
});

const http = fastify();
http.get('/health/ready', (_, reply) => reply.code(discord.isReady() ? 200 : 503).send({}));
http.get('/api/permissions/:userId/:channelId', ({ params: { userId, channelId } }) => ({
  ...body,
  userId,
  channelId,
}));

await http.listen({ host: '127.0.0.1', port: Number(PORT) });
await discord.login(DISCORD_TOKEN);
