import { randomBytes, timingSafeEqual } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { ColdmintError } from "../../sdk/errors.ts";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";
import { redact } from "../../sdk/secrets.ts";
import type { Answer, Question, ToPage } from "./protocol.ts";

const FILES: Record<string, [name: string, type: string]> = {
  "/": ["index.html", "text/html"],
  "/page.js": ["page.js", "text/javascript"],
  "/page.css": ["page.css", "text/css"],
};
// Scripts are not limited, since some wallets add theirs to the page inline.
const HEADERS = {
  "content-security-policy": "frame-ancestors 'none'; connect-src 'self'; img-src data:; form-action 'none'",
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
};
const TIMEOUT_MS = 10 * 60_000;

export class PageClosedError extends ColdmintError {
  override name = "PageClosedError";
}

/** Serves the page on loopback, and talks to the one tab that brings its token. */
export class PageServer {
  private origin = "";
  private token: string | undefined = randomBytes(32).toString("base64url");
  /** The token can end up in a history or a list of processes. This one is never seen outside the tab. */
  private readonly secret = randomBytes(32).toString("base64url");
  private tab?: ServerResponse;
  private readonly backlog: ToPage[] = [];
  private waiting?: { id: number; settle(answer: Answer | Error): void };
  private lastId = 0;
  private gone?: PageClosedError;
  private readonly server = createServer((request, response) =>
    this.handle(request, response).catch(() => response.destroy()),
  );

  constructor(
    private readonly folder: string,
    private readonly command: string,
  ) {}

  /** Gives the link that opens the page, once. */
  async start(): Promise<string> {
    this.origin = await listen(this.server, 0);
    const unopened = new PageClosedError(
      "Nobody opened the page, so nothing was sent. Run the command again.",
    );
    setTimeout(() => this.tab || this.lose(unopened), TIMEOUT_MS).unref();
    return `${this.origin}/#${this.token}`;
  }

  tell(message: ToPage): void {
    // What the wallet is asked to sign must reach it unchanged. Everything else is shown on the page.
    const line = "method" in message ? JSON.stringify(message) : redact(JSON.stringify(message));
    if (this.tab) this.tab.write(`${line}\n`);
    else this.backlog.push(message);
  }

  ask(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.gone) return reject(this.gone);
      const id = ++this.lastId;
      this.waiting = { id, settle: (answer) => (answer instanceof Error ? reject(answer) : resolve(answer)) };
      this.tell({ id, ...question });
    });
  }

  async stop(): Promise<void> {
    const { tab } = this;
    if (tab && !this.gone) await new Promise((flushed) => tab.once("close", flushed).end());
    await closeServer(this.server);
  }

  private async handle(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const { method, url = "", headers } = request;
    const refuse = (status: number): unknown => response.writeHead(status, HEADERS).end();
    // Another site can point a name of its own at this port, and would then count as the same origin.
    if (`http://${headers.host}` !== this.origin) return refuse(403);
    const file = method === "GET" && Object.hasOwn(FILES, url) && FILES[url];
    if (file) {
      const content = readFileSync(join(this.folder, file[0]));
      return response
        .writeHead(200, { ...HEADERS, "content-type": `${file[1]}; charset=utf-8` })
        .end(content);
    }

    if (method !== "POST" || headers.origin !== this.origin) return refuse(403);
    if (url === "/open" && bears(request, this.token)) return this.admit(response);
    if (url !== "/answer" || !bears(request, this.secret)) return refuse(403);
    const answer = (await json(request)) as Answer;
    if (answer.id === this.waiting?.id) this.waiting.settle(answer);
    return refuse(204);
  }

  private admit(tab: ServerResponse): void {
    this.token = undefined;
    this.tab = tab.writeHead(200, { ...HEADERS, "content-type": "application/x-ndjson" });
    tab.once("close", () => this.lose(new PageClosedError("The page was closed, so nothing more was sent.")));
    for (const message of [{ secret: this.secret, command: this.command }, ...this.backlog])
      this.tell(message);
  }

  private lose(error: PageClosedError): void {
    this.gone = error;
    this.waiting?.settle(error);
  }
}

function bears({ headers }: IncomingMessage, secret: string | undefined): boolean {
  const [given, wanted] = [Buffer.from(headers.authorization ?? ""), Buffer.from(`Bearer ${secret}`)];
  return secret !== undefined && given.length === wanted.length && timingSafeEqual(given, wanted);
}
