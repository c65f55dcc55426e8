/** A TCP proxy on loopback, which a test can cut, silence and restore. */
import { once } from "node:events";
import { connect, createServer } from "node:net";

export async function startProxy(targetPort: number) {
  const sockets = new Set();
  let isDown = false;
  const server = createServer((client) => {
    const pair = isDown ? [client] : [client, connect(targetPort, "127.0.0.1")];
    for (const socket of pair) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => pair.map((each) => each.destroy()));
    }
    if (isDown) {
      client.destroy();
    } else {
      client.pipe(pair[1]).pipe(client);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  function cut() {
    isDown = true;
    for (const socket of sockets) {
      socket.destroy();
    }
    sockets.clear();
  }

  return {
    port: server.address().port,
    cut,
    /** Ends every connection, and takes no new one for a while. */
    outage(milliseconds: number) {
      cut();
      setTimeout(() => {
        isDown = false;
      }, milliseconds);
    },
    /** The open connections stay open and carry nothing more, as behind a gateway that forgot them. */
    silence() {
      for (const socket of sockets) {
        socket.unpipe();
        socket.pause();
      }
    },
    stop() {
      cut();
      server.close();
    },
  };
}
