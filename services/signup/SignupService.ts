import type { Address, Hex } from "viem";
import { getBlock } from "viem/actions";
import { cacheFor } from "../../sdk/cacheFor.ts";
import { LOCAL_CHAIN_ID } from "../../sdk/chain/local.ts";
import type { Chains } from "../../sdk/signup/Chains.ts";
import { ENTRIES_PER_PAGE } from "../../sdk/signup/client.ts";
import { closeOnSolana, closeSignup } from "../../sdk/signup/close.ts";
import { findDraw, statusOfDraw } from "../../sdk/signup/draw.ts";
import { entryThatCounts, listOf } from "../../sdk/signup/outcome.ts";
import type { Entry, Phase, Published, SignupState, Standing } from "../../sdk/signup/types.ts";
import { FORMAT_VERSION } from "../../sdk/stored.ts";
import type { Results, SignupStore } from "./SignupStore.ts";
import { throttle } from "./throttle.ts";

/** Anyone can ask the service to check the draw, and each check costs RPC requests, so the checks are spaced out. */
const DRAW_CHECK_INTERVAL_MS = 500;

/** Takes a sign-up through its phases, and reports its state and each entrant's outcome. */
export class SignupService {
  private results: Results = {};
  private excluded = new Set<number>();
  private winners?: { seed: Hex; addresses: Promise<Set<Address>> };
  private lastRefresh: Promise<unknown> = Promise.resolve();
  private hasSeenDraw = false;
  /** A local chain's clock can be set ahead. */
  private readonly localTime = cacheFor(1000, async () => {
    if (this.store.terms.chainId !== LOCAL_CHAIN_ID) return 0;
    return Number((await getBlock(await this.chains.evm(LOCAL_CHAIN_ID))).timestamp);
  });

  constructor(
    readonly store: SignupStore,
    readonly chains: Chains,
  ) {}

  async phase(): Promise<Phase> {
    const { start, end } = this.store.terms;
    const { sealed, closing, draw } = this.results;
    if (closing) return draw ? "drawn" : "closed";
    const now = Math.max(Date.now() / 1000, await this.localTime().catch(() => 0));
    if (sealed || now >= end) return "closing";
    return now < start ? "upcoming" : "open";
  }

  async state(): Promise<SignupState> {
    const phase = await this.phase();
    const { terms } = this.store;
    const { draw, finalDraw } = this.results;
    const isDrawFinal = draw && !!finalDraw;
    return { version: FORMAT_VERSION, phase, count: await this.store.count(), terms, draw, isDrawFinal };
  }

  /** A draw is "provisional" from when it is first seen until its block is final. A reorg can change the winners until then. */
  drawProgress(): "none" | "provisional" | "final" {
    if (this.results.finalDraw) return "final";
    return this.hasSeenDraw ? "provisional" : "none";
  }

  closing(): Results["closing"] {
    return this.results.closing;
  }

  /** Reloads the results, which other instances may have stored. */
  refresh(): Promise<void> {
    // One at a time, so that an older read never overwrites a newer one.
    const refreshing = this.lastRefresh.then(async () => {
      const results = await this.store.results();
      this.results = { ...results, draw: results.finalDraw ?? results.draw };
      this.excluded = new Set(results.closing?.excluded);
      this.hasSeenDraw ||= !!results.draw;
    });
    this.lastRefresh = refreshing.catch(() => {});
    return refreshing;
  }

  /** Takes the next step after the end, if the chains allow. It throws if one does not answer, and can be run again. */
  async close(): Promise<void> {
    if ((await this.phase()) !== "closing") return;
    await this.store.saveOnce("sealed", true);
    await this.refresh();
    const published = await this.published();
    const solana =
      this.results.solana ??
      (await this.store.saveOnce("solana", await closeOnSolana(this.chains, published)));
    const closing = await closeSignup(this.chains, published, solana);
    if (closing) await this.store.saveOnce("closing", closing);
    await this.refresh();
  }

  /** Updates the stored draw to match the chain. It throws if the RPC fails. */
  readonly syncDraw = throttle(DRAW_CHECK_INTERVAL_MS, () => this.followChain());

  private async followChain(): Promise<void> {
    await this.refresh();
    const { terms } = this.store;
    const { closing, draw, finalDraw } = this.results;
    if (!closing || finalDraw || !terms.winners) return;
    const client = await this.chains.evm(terms.chainId);
    const status = draw && (await statusOfDraw(client, draw));
    if (status === "final") await this.store.saveOnce("finalDraw", draw);
    else if (status !== "provisional") {
      // The old winners are removed first, so that they are not served if the search for the new ones fails.
      if (draw) await this.store.replaceDraw(undefined).then(() => this.refresh());
      const found = await findDraw(client, terms, closing);
      if (found) await this.store.replaceDraw(found);
      if (found && (await statusOfDraw(client, found)) === "final")
        await this.store.saveOnce("finalDraw", found);
    }
    await this.refresh();
  }

  async standingOf(vault: string): Promise<Standing> {
    const { closing, draw } = this.results;
    const all = (await this.store.receiptsOf(vault)).map((receipt) => ({ ...receipt.entry, receipt }));
    const { receipt } = entryThatCounts(all.filter((one) => !this.excluded.has(one.receipt.number))) ?? {};
    if (!receipt)
      return all.length
        ? { outcome: "excluded", receipt: entryThatCounts(all)?.receipt }
        : { outcome: "none" };
    if (!closing || (this.store.terms.winners && !draw)) return { outcome: "entered", receipt };
    if (!draw) return { outcome: "listed", receipt };

    if (this.winners?.seed !== draw.seed) {
      const addresses = this.published().then((published) => new Set(listOf(published)));
      this.winners = { seed: draw.seed, addresses };
    }
    const winners = await this.winners.addresses.catch((error: unknown) => {
      this.winners = undefined;
      throw error;
    });
    return { outcome: winners.has(receipt.entry.address) ? "won" : "lost", receipt };
  }

  private async published(): Promise<Published> {
    const { closing, draw } = this.results;
    const pages: Entry[][] = [];
    for (let after = 0, count = await this.store.count(); after < count; after += ENTRIES_PER_PAGE)
      pages.push(await this.store.entriesAfter(after, ENTRIES_PER_PAGE));
    return { version: FORMAT_VERSION, terms: this.store.terms, entries: pages.flat(), closing, draw };
  }
}
