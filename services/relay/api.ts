import type { Hono } from "hono";
import { concat, hashTypedData, isErc6492Signature, keccak256, pad, toHex } from "viem";
import { getBalance } from "viem/actions";
import { cacheFor } from "../../sdk/cacheFor.ts";
import { dataFeeOf } from "../../sdk/chain/dataFee.ts";
import { relayIdOf } from "../../sdk/claim/relayClaim.ts";
import { orderOf, signedClaimsCall } from "../../sdk/claim/signClaim.ts";
import { signedClaimSchema } from "../../sdk/pass/schemas.ts";
import { signableOrder } from "../../sdk/pass/signable.ts";
import { describeUndeployed } from "../../sdk/pass/undeployed.ts";
import { refreshDrop } from "../../sdk/read/getDrop.ts";
import { redact } from "../../sdk/secrets.ts";
import type { RelayedClaim, RelayHealth } from "../../sdk/transaction/relayClient.ts";
import { clientOf, createApp, limitBody, readBody, refuse } from "../common/http.ts";
import { currentFees } from "./fees.ts";
import { BEFORE_AMSTERDAM, gasLimitsOn } from "./gasLimits.ts";
import { type Entry, mayRetry } from "./Ledger.ts";
import { gasFor, OVER_BUDGET, type Relay } from "./Sender.ts";

/** How long reads from the chain are cached. */
const CACHE_MS = 1000;
/** A sample for estimating a rollup's data fee. It is as long as a claim with a pass, and half of it is padding. */
const USUAL_CLAIM = {
  data: concat(Array.from({ length: 16 }, (_, at) => pad(keccak256(toHex(at)), { size: 64 }))),
  gas: BEFORE_AMSTERDAM.usual,
};

export function createApi(relay: Relay, onQueued: () => void): Hono {
  const { client, drop, account, ledger, limits, reporter } = relay;
  const market = cacheFor(CACHE_MS, () =>
    Promise.all([refreshDrop(client, drop), currentFees(client), getBalance(client, account)]),
  );
  const gasLimits = cacheFor(CACHE_MS, () => gasLimitsOn(client));
  const usualDataFee = cacheFor(CACHE_MS, () => dataFeeOf(client, [USUAL_CLAIM]));
  const app = createApp(
    {
      routes: "GET /health or POST /claims",
      ifDown:
        "The relay cannot reach its chain or its ledger. Try again, or claim with an ordinary transaction.",
    },
    reporter,
  );

  app.get("/health", async (context) => {
    const [[, fees, balance], left, { usual }, dataFee] = await Promise.all([
      market(),
      ledger.budgetLeft(),
      gasLimits(),
      usualDataFee(),
    ]);
    const cost = usual * fees.maxFee + dataFee;
    const ok = left >= cost && balance >= cost;
    return context.json({
      ok,
      drop: drop.address,
      chainId: client.chain.id,
      relayer: account.address,
      budgetLeft: String(left),
    } satisfies RelayHealth);
  });

  app.get("/claims/:id{0x[0-9a-f]{64}}", async (context) =>
    context.json(
      publicOf((await ledger.find(context.req.param("id"))) ?? refuse(404, "There is no such claim.")),
    ),
  );

  app.post("/claims", limitBody, async (context) => {
    if (!(await ledger.withinRate(clientOf(context, limits.trustProxy), limits.perClient)))
      refuse(429, "Too many requests. Wait a minute.");
    const signed = await readBody(context, signedClaimSchema, "signed claim");
    const id = relayIdOf(signed);
    const digest = hashTypedData(
      signableOrder({ chainId: client.chain.id, drop: drop.address }, orderOf(signed)),
    );
    const answer = (entry: Entry): Response =>
      entry.digest === digest
        ? context.json(publicOf(entry), entry.status === "queued" ? 202 : 200)
        : refuse(409, "Another claim has this nonce. Sign it with a new one.");
    const known = async (): Promise<Entry | undefined> =>
      [await ledger.find(id)].find((entry) => entry && !mayRetry(entry));
    const earlier = await known();
    if (earlier) return answer(earlier);

    const [{ stages }, fees, balance] = await market();
    const stage = stages[signed.claim.stage] ?? refuse(422, "The drop has no such stage.");
    if (signed.claim.price || stage.price) refuse(422, "The relay pays only for free claims.");
    if (isErc6492Signature(signed.signature)) refuse(422, describeUndeployed("claim"));
    const { data } = signedClaimsCall(drop, [signed]);
    const gas = await gasFor(relay, data).catch(async (error: unknown) => {
      // A duplicate of this request may have got through meanwhile, and used the nonce.
      return (await known()) ?? Promise.reject(error);
    });
    if (typeof gas !== "bigint") return answer(gas);
    const cost = gas * fees.maxFee + (await dataFeeOf(client, [{ data, gas }]));
    if (balance < cost) refuse(503, "The relay is out of funds. Claim with an ordinary transaction.");

    // The vault's limit is counted only now, so that forged requests cannot use it up.
    const added = await ledger.add({ id, digest, vault: signed.claim.vault, data }, cost, limits.perVault);
    if (added === "overBudget") refuse(503, OVER_BUDGET);
    if (added === "overRate") refuse(429, "Too many claims for this vault. Wait a minute.");
    onQueued();
    return answer(added);
  });

  return app;
}

function publicOf({ id, status, transaction, error }: Entry): RelayedClaim {
  return { id, status, transaction: transaction ?? undefined, error: error ? redact(error) : undefined };
}
