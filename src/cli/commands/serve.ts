import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError } from '../../base/errors.ts';
import { defineCommand, Exit } from '../command.ts';
import { wholeNumber } from '../flags.ts';
import { reasonOf } from '../paths.ts';
import { createStaticServer } from '../static-server.ts';
import { print, say } from '../terminal.ts';

const USUAL_PORT = 4750;
const PORTS_TRIED = 100;

export const serve = defineCommand({
  usage: 'burin [--port N]',
  help: 'Serves the app on localhost, and prints its address.',
  operands: [0, 0],
  flags: {
    port: wholeNumber(
      0,
      65_535,
      `The port, or 0 for any. Default: the first that is free from ${USUAL_PORT}.`,
    ),
  },

  async run(_, { port }, installation) {
    const server = createStaticServer(await installation.appFolder());
    await listen(server, port ?? USUAL_PORT, port ?? USUAL_PORT + PORTS_TRIED);
    await print(`http://localhost:${(server.address() as AddressInfo).port}/\n`);
    say('Burin is running. Open that address in a browser, and press Ctrl-C here to stop.');
    await once(server, 'close');
    return Exit.done;
  },
});

/** Takes the first free port from `port` to `last`, for this computer only. */
async function listen(server: Server, port: number, last: number): Promise<void> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    if (port < last) return listen(server, port + 1, last);
    throw new InputError(`Cannot serve on port ${port}: ${reasonOf(error)}.`, 'Choose another with --port.');
  }
}
