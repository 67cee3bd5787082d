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
import { inTurns } from "./throttle.ts";

/** Anyone can ask for a look at the chain, and each costs requests to the RPC. */
const LOOK_GAP_MS = 500;

/** Takes a sign-up through its phases, and says where it and its entrants stand. */
export class SignupService {
  private results: Results = {};
  private excluded = new Set<number>();
  private winners?: { seed: Hex; addresses: Promise<Set<Address>> };
  private lastRefresh: Promise<unknown> = Promise.resolve();
  private hasSeenDraw = false;
  /** A local chain's clock can be set ahead. */
  private readonly localTime = cacheFor(1000, async () => {
    if (this.book.terms.chainId !== LOCAL_CHAIN_ID) return 0;
    return Number((await getBlock(await this.chains.evm(LOCAL_CHAIN_ID))).timestamp);
  });

  constructor(
    readonly book: SignupStore,
    readonly chains: Chains,
  ) {}

  async phase(): Promise<Phase> {
    const { start, end } = this.book.terms;
    const { sealed, closing, draw } = this.results;
    if (closing) return draw ? "drawn" : "closed";
    const now = Math.max(Date.now() / 1000, await this.localTime().catch(() => 0));
    if (sealed || now >= end) return "closing";
    return now < start ? "upcoming" : "open";
  }

  async state(): Promise<SignupState> {
    const phase = await this.phase();
    const { terms } = this.book;
    const { draw, finalDraw } = this.results;
    const isDrawFinal = draw && !!finalDraw;
    return { version: FORMAT_VERSION, phase, count: await this.book.count(), terms, draw, isDrawFinal };
  }

  /** "provisional" is from the first sight of a draw until its block is final, while a reorg can still change the winners. */
  drawProgress(): "none" | "provisional" | "final" {
    if (this.results.finalDraw) return "final";
    return this.hasSeenDraw ? "provisional" : "none";
  }

  closing(): Results["closing"] {
    return this.results.closing;
  }

  /** Takes up what other instances have settled. */
  refresh(): Promise<void> {
    // One at a time, so that an older read never overwrites a newer one.
    const refreshing = this.lastRefresh.then(async () => {
      const results = await this.book.results();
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
    await this.book.settle("sealed", true);
    await this.refresh();
    const published = await this.published();
    const solana =
      this.results.solana ?? (await this.book.settle("solana", await closeOnSolana(this.chains, published)));
    const closing = await closeSignup(this.chains, published, solana);
    if (closing) await this.book.settle("closing", closing);
    await this.refresh();
  }

  /** Makes the stored draw the one that the chain has. It throws if the chain cannot tell. */
  readonly lookForDraw = inTurns(LOOK_GAP_MS, () => this.followChain());

  private async followChain(): Promise<void> {
    await this.refresh();
    const { terms } = this.book;
    const { closing, draw, finalDraw } = this.results;
    if (!closing || finalDraw || !terms.winners) return;
    const client = await this.chains.evm(terms.chainId);
    const status = draw && (await statusOfDraw(client, draw));
    if (status === "final") await this.book.settle("finalDraw", draw);
    else if (status !== "standing") {
      // The old winners go first, so that they are not served if the search for the new ones fails.
      if (draw) await this.book.replaceDraw(undefined).then(() => this.refresh());
      const found = await findDraw(client, terms, closing);
      if (found) await this.book.replaceDraw(found);
      if (found && (await statusOfDraw(client, found)) === "final")
        await this.book.settle("finalDraw", found);
    }
    await this.refresh();
  }

  async standingOf(vault: string): Promise<Standing> {
    const { closing, draw } = this.results;
    const all = (await this.book.receiptsOf(vault)).map((receipt) => ({ ...receipt.entry, receipt }));
    const { receipt } = entryThatCounts(all.filter((one) => !this.excluded.has(one.receipt.number))) ?? {};
    if (!receipt)
      return all.length
        ? { outcome: "excluded", receipt: entryThatCounts(all)?.receipt }
        : { outcome: "none" };
    if (!closing || (this.book.terms.winners && !draw)) return { outcome: "entered", receipt };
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
    for (let after = 0, count = await this.book.count(); after < count; after += ENTRIES_PER_PAGE)
      pages.push(await this.book.entriesAfter(after, ENTRIES_PER_PAGE));
    return { version: FORMAT_VERSION, terms: this.book.terms, entries: pages.flat(), closing, draw };
  }
}
