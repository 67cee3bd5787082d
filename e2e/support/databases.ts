import { randomBytes } from "node:crypto";
import pg from "pg";
import { onTestFinished } from "vitest";

const SERVER = process.env.DATABASE_URL;

export const DATABASES = SERVER ? ["embedded", "PostgreSQL"] : ["embedded"];

async function administer(sql: string): Promise<void> {
  const client = new pg.Client(SERVER);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** The environment for one of `DATABASES`. On PostgreSQL, the test gets a database of its own. */
export async function databaseForTest(kind: string): Promise<{ DATABASE_URL?: string }> {
  if (kind === "embedded") return {};
  const url = new URL(SERVER as string);
  const name = `coldmint_test_${randomBytes(6).toString("hex")}`;
  await administer(`CREATE DATABASE ${name}`);
  onTestFinished(() => administer(`DROP DATABASE ${name} WITH (FORCE)`));
  url.pathname = name;
  return { DATABASE_URL: url.href };
}
