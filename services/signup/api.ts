import type { Context, Hono } from "hono";
import { cacheFor } from "../../sdk/cacheFor.ts";
import { describeTime } from "../../sdk/drop/words.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { ENTRIES_PER_PAGE } from "../../sdk/signup/client.ts";
import { findSettled } from "../../sdk/signup/outcome.ts";
import { signedSchema, walletSchema } from "../../sdk/signup/schemas.ts";
import { findVaultsOf, validateEntry } from "../../sdk/signup/validateEntry.ts";
import { clientOf, createApp, limitBody, readBody, refuse } from "../common/http.ts";
import type { SignupService } from "./SignupService.ts";

export type Limits = { perClient: number; maxEntries: number; trustProxy?: boolean };

const MINUTE_MS = 60_000;

export function createApi(service: SignupService, limits: Limits, reporter: Reporter): Hono {
  const { store, chains } = service;
  const { terms, id } = store;
  const app = createApp(
    {
      routes: "GET /signup or POST /entries",
      ifDown:
        "The sign-up cannot reach a chain or its database, so nothing was decided. Try again in a moment.",
    },
    reporter,
  );
  const walletIn = (context: Context): string =>
    walletSchema.safeParse(context.req.param("wallet")).data ??
    refuse(400, "That is not an address. Check it.");
  const closed = (): never => refuse(409, `The sign-up ended on ${describeTime(terms.end)}.`);
  // The counts are kept only in memory, and for a minute, so a client's IP address is never stored.
  const requests = cacheFor(MINUTE_MS, async () => new Map<string, number>());

  app.get("/health", async (context) => context.json({ ok: true, entries: await store.count() }));
  app.use(async (context, next) => {
    const [counts, client] = [await requests(), clientOf(context, limits.trustProxy)];
    counts.set(client, (counts.get(client) ?? 0) + 1);
    if ((counts.get(client) as number) > limits.perClient) refuse(429, "Too many requests. Wait a minute.");
    await next();
  });

  app.get("/signup", async (context) => context.json(await service.state()));
  app.get("/closing", (context) =>
    context.json(service.closing() ?? refuse(404, "The sign-up has not closed yet.")),
  );
  app.get("/entrants/:wallet", async (context) => context.json(await service.standingOf(walletIn(context))));
  app.get("/vaults/:wallet", async (context) =>
    context.json({ vaults: await findVaultsOf(chains, terms, walletIn(context)) }),
  );

  app.get("/entries", async (context) => {
    const after = context.req.query("after") ?? "0";
    if (!/^\d{1,9}$/.test(after)) refuse(400, "after must be an entry's number.");
    return context.json({ entries: await store.entriesAfter(Number(after), ENTRIES_PER_PAGE) });
  });

  app.post("/entries", limitBody, async (context) => {
    const signed = await readBody(context, signedSchema, "signed entry");
    // A client whose reply was lost sends the entry again, perhaps after the end or while an RPC is down.
    const earlier = await store.receiptsOf(signed.vault);
    const isRepeat = earlier.some(
      ({ entry }) =>
        entry.signature === signed.signature &&
        entry.signer === signed.signer &&
        entry.address === signed.address,
    );
    if (isRepeat) return context.json(findSettled(earlier, signed));

    const phase = await service.phase();
    if (phase === "upcoming")
      refuse(409, `The sign-up opens on ${describeTime(terms.start)}. Come back then.`);
    if (phase !== "open") closed();
    const added = await store.add(await validateEntry(chains, terms, id, signed), limits.maxEntries);
    if (added === "full") refuse(409, "The sign-up takes no more entries, or no more for this vault.");
    return added === "closed" ? closed() : context.json(added);
  });

  app.post("/draw", limitBody, async (context) => {
    await service.syncDraw();
    return context.json(await service.state());
  });
  return app;
}
