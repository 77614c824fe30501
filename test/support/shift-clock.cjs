// Preloaded into a real bot process, so that it keeps the stage's time.
const realNow = Date.now;
let offset = Number(process.env.STAGE_CLOCK_OFFSET);
Date.now = () => realNow() + offset;

process.on('message', (newOffset) => {
  offset = newOffset;
  process.send('moved');
});
// The channel must not keep alive a process that would otherwise exit.
process.channel?.unref();
