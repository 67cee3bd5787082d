import { type Address, type Client, erc20Abi } from "viem";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import type { Target } from "../../project/target.ts";
import { quote } from "../../text.ts";
import type { Change } from "../changes.ts";
import { describeFunding, type Funding } from "../funding.ts";

/** A transfer of exactly the shortfall from `sender`, if there is one. */
export async function fundChanges(
  client: Client,
  drop: Drop,
  target: Target,
  funding: Funding | undefined,
  sender: Address,
): Promise<Change[]> {
  if (!funding) throw new ColdmintError("Only an erc20 drop without token.mint needs funds.");
  const { needed, shortfall } = funding;
  if (needed === undefined) throw new ColdmintError(`Nothing was sent. ${describeFunding(drop, funding)}`);
  if (!shortfall) return [];

  const { address } = drop.token;
  const [held] = await readAll<[bigint]>(client, [contractCall(address, erc20Abi, "balanceOf", [sender])]);
  if (held < shortfall)
    throw new ColdmintError(
      `Nothing was sent. The drop lacks ${describeQuantity(drop, shortfall)}, and ${sender} holds ${describeQuantity(drop, held)}. Add the rest, or name who holds the tokens with --from.`,
    );
  const { token } = target.config;
  const canReclaim = token.standard === "erc20" && token.reclaimAfter;
  return [
    {
      description: `Send ${describeQuantity(drop, shortfall)} to the drop, ${drop.address}`,
      details: canReclaim ? [] : ["what nobody claims can never be taken back"],
      call: contractCall(address, erc20Abi, "transfer", [drop.address, shortfall]),
    },
  ];
}

/** The shortfall comes from the config's lists, and what is sent for a list that is not live may never come back. */
export function requireInStep(drop: Drop, target: Target): void {
  const stale = target.stages.find(({ name, root, end, maxSupply }) => {
    const live = drop.stages.find((stage) => stage.name === name);
    return !live || live.closed || live.root !== root || live.end !== end || live.maxSupply !== maxSupply;
  });
  if (stale)
    throw new ColdmintError(
      `Nothing was sent. The stage ${quote(stale.name)} is not on chain as the config has it. Run \`coldmint deploy\` first.`,
    );
}

/** A token can keep a fee, or answer a transfer with `false` and move nothing. */
export function requireArrived(drop: Drop, after: Funding | undefined): void {
  if (after?.shortfall)
    throw new ColdmintError(
      `The transfer went through, but the drop still lacks ${describeQuantity(drop, after.shortfall)}. If the token takes a fee, run this again, and know that each claim will pay it too.`,
    );
}
