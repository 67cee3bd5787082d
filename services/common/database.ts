import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ColdmintError } from "../../sdk/errors.ts";
import { closeDraft, openDraft, requireIntact } from "../../sdk/node/disk/drafts.ts";
import { withLock } from "../../sdk/node/disk/lock.ts";
import { rename } from "../../sdk/node/disk/rename.ts";
import { FORMAT_VERSION } from "../../sdk/stored.ts";

export type Query = <Row>(sql: string, values?: unknown[]) => Promise<Row[]>;

/** A PostgreSQL database, which is either embedded or a server. The services use the same SQL on both. */
export type Database = {
  query: Query;
  /** Runs `work` in a transaction, while holding a lock that all instances of the service share. */
  exclusively<T>(work: (query: Query) => Promise<T>): Promise<T>;
  close(): Promise<void>;
};

type Service = "relay" | "signup";

/** Runs `work` on PostgreSQL if DATABASE_URL is set, and else on the service's own database in `dataFolder`. */
export async function withDatabase(
  service: Service,
  dataFolder: string,
  work: (database: Database) => Promise<void>,
): Promise<void> {
  const workOn = (database: Database): Promise<void> => work(database).finally(() => database.close());
  if (process.env.DATABASE_URL) return workOn(await openPostgres(process.env.DATABASE_URL, service));
  const folder = join(dataFolder, service);
  await withLock(`${folder}.lock`, async () => workOn(await openEmbedded(folder)));
}

/** Creates a service's tables, and refuses those of a later format. `what` names them in an error. */
export function prepareTables(
  database: Database,
  service: Service,
  schema: string[],
  what: string,
): Promise<void> {
  return database.exclusively(async (query) => {
    for (const statement of [
      `CREATE TABLE IF NOT EXISTS ${service}_version (version integer PRIMARY KEY)`,
      ...schema,
    ])
      await query(statement);
    const [stored] = await query<{ version: number }>(`SELECT version FROM ${service}_version`);
    if (!stored) await query(`INSERT INTO ${service}_version VALUES ($1)`, [FORMAT_VERSION]);
    else if (stored.version !== FORMAT_VERSION)
      throw new ColdmintError(`${what} has format version ${stored.version}. Upgrade Coldmint.`);
  });
}

/** Only the error's code is quoted, since its message could hold a part of the URL. */
export function connectionFailed({ code = "no answer" }: NodeJS.ErrnoException): ColdmintError {
  return new ColdmintError(`PostgreSQL did not accept the connection (${code}). Check DATABASE_URL.`);
}

async function openPostgres(connectionString: string, service: Service = "relay"): Promise<Database> {
  const { default: pg } = await import("pg");
  const pool = new pg.Pool({ connectionString, max: 5, connectionTimeoutMillis: 30_000 });
  // A connection that drops is replaced, and the query that was using it reports the error.
  pool.on("error", () => {}).on("connect", (connection) => connection.on("error", () => {}));
  await pool.query("SELECT 1").catch(async (cause: NodeJS.ErrnoException) => {
    await pool.end();
    throw connectionFailed(cause);
  });
  return {
    query: async (sql, values) => (await pool.query(sql, values)).rows,
    async exclusively(work) {
      const connection = await pool.connect();
      try {
        await connection.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtext('coldmint ${service}'))`);
        const result = await work(async (sql, values) => (await connection.query(sql, values)).rows);
        await connection.query("COMMIT");
        return result;
      } catch (error) {
        await connection.query("ROLLBACK").catch(() => {});
        throw error;
      } finally {
        connection.release();
      }
    },
    close: () => pool.end(),
  };
}

/** The caller makes sure that no other process has the folder open. */
export async function openEmbedded(folder: string): Promise<Database> {
  const { PGlite } = await import("@electric-sql/pglite");
  // A database whose creation was interrupted would never open again, so it is created in a draft and then moved.
  if (!existsSync(folder)) {
    const draft = openDraft(folder);
    try {
      mkdirSync(draft.next);
      await (await PGlite.create(draft.next)).close();
      requireIntact(draft);
      await rename(draft.next, folder);
    } finally {
      closeDraft(draft);
    }
  }
  const database = await PGlite.create(folder);
  return {
    query: async <Row>(sql: string, values?: unknown[]) => (await database.query<Row>(sql, values)).rows,
    exclusively: (work) =>
      database.transaction((tx) =>
        work(async <Row>(sql: string, values?: unknown[]) => (await tx.query<Row>(sql, values)).rows),
      ),
    close: () => database.close(),
  };
}
