import { connectionFailed } from "../common/database.ts";

/** Empties what Ponder has cached of a chain in PostgreSQL, and drops `schema` if one is named. */
export async function forgetChain(connectionString: string, chainId: number, schema?: string): Promise<void> {
  const { default: pg } = await import("pg");
  const client = new pg.Client({ connectionString });
  await client.connect().catch((cause: NodeJS.ErrnoException) => {
    throw connectionFailed(cause);
  });
  try {
    const { rows } = await client.query(
      "SELECT table_name FROM information_schema.columns WHERE table_schema = 'ponder_sync' AND column_name = 'chain_id'",
    );
    for (const { table_name } of rows)
      await client.query(
        `DELETE FROM ponder_sync.${client.escapeIdentifier(table_name)} WHERE chain_id = $1`,
        [chainId],
      );
    if (schema) await client.query(`DROP SCHEMA IF EXISTS ${client.escapeIdentifier(schema)} CASCADE`);
  } finally {
    await client.end();
  }
}
