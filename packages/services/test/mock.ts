import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** A server for one test. `answer` gives a body, or `{ status, headers, body }` under `raw`. */
export async function serve(answer) {
  const requests: { url: URL; headers: Record<string, unknown> }[] = [];
  const server = createServer((request, response) => {
    const url = new URL(request.url ?? "", `http://${request.headers.host}`);
    requests.push({ url, headers: request.headers });
    const asked = Object.fromEntries([...url.searchParams].map(([key, value]) => [key.toLowerCase(), value]));
    const given = answer(asked, url);
    const { status = 200, headers = {}, body = "" } = given.raw ?? { body: given };
    response.writeHead(status, headers).end(typeof body === "string" ? body : JSON.stringify(body));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, requests };
}
