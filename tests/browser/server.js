// Serves dist/ under a sub-path, as a plain static host would.
import { createServer } from "node:http";
import sirv from "sirv";

const PREFIX = "/course/binsight";
const site = sirv("dist", { dev: true });

createServer((request, response) => {
  if (!request.url?.startsWith(`${PREFIX}/`)) return void response.writeHead(404).end();
  request.url = request.url.slice(PREFIX.length);
  site(request, response);
}).listen(Number(process.argv[2]), "127.0.0.1");
