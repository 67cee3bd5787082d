import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { encodeEventTopics, type Hex } from "viem";
import { getBlock } from "viem/actions";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { useTransaction } from "../../react/transaction/useTransaction.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { getShuffle } from "../../sdk/drop/shuffle.ts";
import { collectionAbi } from "../../sdk/generated/abis.ts";
import { Notice } from "../_ui/Notice.tsx";
import { TransactionStatus } from "../_ui/TransactionStatus.tsx";

/**
 * Any visitor can finish the shuffle, so that a creator who dislikes the order cannot wait until the block's hash has
 * expired.
 */
export default function ShuffleStatus(): ReactNode {
  const { client } = useSite();
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const transaction = useTransaction("shuffle");
  const { data } = useQuery({
    queryKey: ["drop", "shuffle"],
    async queryFn() {
      const { seedBlock, seed, wasStated } = await getShuffle(client, drop);
      const isFalse =
        wasStated && (await getBlock(client, { blockNumber: seedBlock as bigint })).hash !== seed;
      return { seedBlock, seed, isFalse };
    },
    refetchInterval: ({ state }) => (state.data?.seed ? false : 15_000),
  });
  if (!data) return null;
  const block = `block ${data.seedBlock}`;
  if (!data.seedBlock)
    return (
      <p className="terms">
        The art is shuffled once minting is over: until then, nobody knows which an id gets.
      </p>
    );
  if (data.isFalse)
    return (
      <Notice tone="bad">
        <p>The creator did not order the art by the hash of {block}, as it had committed to.</p>
      </Notice>
    );
  if (data.seed) return <p className="terms">The art was shuffled by the hash of {block}.</p>;

  const topics = encodeEventTopics({ abi: collectionAbi, eventName: "ShuffleDrawn" }) as Hex[];
  const step = {
    label: "reveal the art",
    call: contractCall(drop.address, collectionAbi, "drawShuffle", []),
    topics,
  };
  return (
    <section className="panel" aria-label="The reveal">
      <p>
        The hash of {block} orders the art. Once that block is made, any connected wallet can reveal it for
        everyone.
      </p>
      {wallet && (
        <div className="actions">
          <button
            type="button"
            className="quiet"
            aria-disabled={transaction.isBusy}
            onClick={() => transaction.start(() => [step])}
          >
            Reveal the art
          </button>
        </div>
      )}
      <TransactionStatus transaction={transaction} />
    </section>
  );
}
