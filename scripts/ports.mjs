import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

/** @type {Set<number>} */
const given = new Set();

/**
 * A port on 127.0.0.1 for a program that binds it later. It lies below the range from which the system numbers
 * sockets, since any connection made in the meantime could take a port from there.
 */
export async function freePort() {
  for (let tries = 0; tries < 100; tries++) {
    const port = randomInt(20_000, 32_768);
    if (given.has(port)) continue;
    given.add(port);
    const server = createServer().listen(port, "127.0.0.1");
    try {
      await once(server, "listening");
    } catch {
      continue;
    }
    await once(server.close(), "close");
    return port;
  }
  throw new Error("No free port was found on 127.0.0.1.");
}
