import type { Address } from "viem";
import { getBlock } from "viem/actions";
import { briefly } from "../sdk/briefly.ts";
import { LOCAL_CHAIN_ID } from "../sdk/chain/local.ts";
import type { Chains } from "../sdk/signup/Chains.ts";
import { ENTRIES_PER_PAGE } from "../sdk/signup/client.ts";
import { closeOnSolana, closeSignup } from "../sdk/signup/close.ts";
import { drawOf, findCommitments } from "../sdk/signup/draw.ts";
import { entryThatCounts, listOf } from "../sdk/signup/outcome.ts";
import type { Entry, Phase, Published, SignupState, Standing } from "../sdk/signup/types.ts";
import { FORMAT_VERSION } from "../sdk/stored.ts";
import type { Book, Results } from "./Book.ts";

/** Takes a sign-up through its phases, and says where it and its entrants stand. */
export class Office {
  private results: Results = {};
  private excluded = new Set<number>();
  private winners?: Promise<Set<Address>>;
  /** A local chain's clock can be set ahead. */
  private readonly localTime = briefly(1000, async () => {
    if (this.book.terms.chainId !== LOCAL_CHAIN_ID) return 0;
    return Number((await getBlock(await this.chains.evm(LOCAL_CHAIN_ID))).timestamp);
  });

  constructor(
    readonly book: Book,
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
    return { version: FORMAT_VERSION, phase, count: await this.book.count(), terms, draw: this.results.draw };
  }

  closing(): Results["closing"] {
    return this.results.closing;
  }

  /** Takes up what other instances have settled. */
  async refresh(): Promise<void> {
    const results = await this.book.results();
    // Each result stands for good, so a read that was overtaken must take none away.
    this.results = { ...this.results, ...results };
    this.excluded = new Set(this.results.closing?.excluded);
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

  async lookForDraw(): Promise<void> {
    const { terms } = this.book;
    const { closing, draw } = this.results;
    if (!closing || draw || !terms.winners) return;
    const client = await this.chains.evm(terms.chainId);
    const { first } = await findCommitments(client, terms, closing);
    const found = first && (await drawOf(client, first));
    if (found) await this.book.settle("draw", found);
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

    this.winners ??= this.published().then((published) => new Set(listOf(published)));
    const winners = await this.winners.catch((error: unknown) => {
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
