import { db } from "ponder:api";
import schema from "ponder:schema";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { graphql } from "ponder";
import { csvOfClaims, pageOfClaims } from "./claims.ts";
import { readQuery } from "./readQuery.ts";
import { recentStats } from "./stats.ts";

// Ponder itself serves /health, /ready and /status.
const app = new Hono();

app.get("/claims", async (context) => context.json(await pageOfClaims(readQuery(context.req.queries()))));

app.get("/claims.csv", (context) => {
  const lines = csvOfClaims(readQuery(context.req.queries()));
  // A page is read only when the client has received the one before. An error aborts the download, so it never looks complete.
  const body = new ReadableStream({
    async pull(controller) {
      const { done, value } = await lines.next();
      if (done) controller.close();
      else controller.enqueue(Buffer.from(value));
    },
  });
  return context.body(body, 200, {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": 'attachment; filename="claims.csv"',
  });
});

app.get("/stats", async (context) => context.json(await recentStats()));

app.use("/graphql", graphql({ db, schema }));

app.onError((error, context) =>
  error instanceof HTTPException
    ? context.json({ error: error.message }, error.status)
    : context.json({ error: "The database did not answer. Try again." }, 503),
);

export default app;
