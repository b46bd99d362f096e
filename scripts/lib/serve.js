// Serves dist/ to this machine alone, on PORT, or else on 8080 or any port that is free.

import { createServer } from "node:http";
import sirv from "sirv";

const HOST = "127.0.0.1";
const server = createServer(sirv("dist", { dev: true }));

server.on("listening", () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`Hopfield Lab is at http://${HOST}:${port}/ (Ctrl+C stops it)`);
});
server.once("error", (error) => {
  if (!process.env.PORT) return server.listen(0, HOST);
  console.error(`error: can't serve on port ${process.env.PORT} (${error.message}). Set PORT to another.`);
  process.exit(1);
});
server.listen(Number(process.env.PORT ?? 8080), HOST);
