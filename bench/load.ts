import { connect } from 'node:net';

const CONNECTIONS = 32;

/**
 * Requests a second over kept-alive connections to a port on loopback, with one request under way on each.
 * Raw sockets, because an HTTP client costs more than the server under test and would set the pace for both sides.
 */
export async function requestRate(port: number, nextPath: () => string, expected: string, forMs = 700) {
  const began = performance.now();
  let answered = 0;
  const keepAsking = () =>
    new Promise<void>((resolve, reject) => {
      const ask = () => socket.write(`GET ${nextPath()} HTTP/1.1\r\nhost: localhost\r\n\r\n`, 'latin1');
      // An answer this small arrives in one piece.
      const callback = (length: number, bytes: Buffer) => {
        const answer = bytes.toString('latin1', 0, length);
        if (!answer.includes(expected)) socket.destroy(new Error(`Expected ${expected} in:\n${answer}`));
        else if (performance.now() - began < forMs) ask();
        else socket.destroy();
        answered++;
        return true;
      };
      const onread = { buffer: Buffer.alloc(4096), callback };
      const socket = connect({ host: '127.0.0.1', port, noDelay: true, onread }, ask);
      socket.on('error', reject).on('close', () => resolve());
    });
  await Promise.all(Array.from({ length: CONNECTIONS }, keepAsking));
  return (answered * 1000) / (performance.now() - began);
}
