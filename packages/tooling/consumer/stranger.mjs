// A registry on loopback that offers every name, as a stranger might. Its tarballs do not exist, so an
// install that takes one fails. It sends its port to the parent process.
import { createServer } from "node:http";

const server = createServer(({ url, headers }, response) => {
  if (url.endsWith(".tgz")) return response.writeHead(404).end();
  const name = decodeURIComponent(url.slice(1));
  const release = {
    name,
    version: "1.0.0",
    dist: { tarball: `http://${headers.host}/stranger.tgz` },
  };
  response.writeHead(200, { "Content-Type": "application/json" });
  response.end(
    JSON.stringify({ name, "dist-tags": { latest: "1.0.0" }, versions: { "1.0.0": release } }),
  );
});
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
