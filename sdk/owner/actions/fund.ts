import type { Address, Client } from "viem";
import { erc20Abi } from "viem";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import type { Target } from "../../project/target.ts";
import { resolveTarget } from "../../project/target.ts";
import { refreshDrop } from "../../read/getDrop.ts";
import { silent } from "../../reporter.ts";
import { quote } from "../../text.ts";
import { command, option } from "../../wording.ts";
import type { Change } from "../changes.ts";
import type { Funding } from "../funding.ts";
import { describeFunding, findEarlyReclaim, getFunding } from "../funding.ts";
import type { OwnerAction } from "../types.ts";

/** Sends a funded ERC-20 drop exactly its shortfall. By default the signer pays, or else the owner. */
export function fund({ from, ensRpcUrl }: { from?: Address; ensRpcUrl?: string }): OwnerAction {
  return {
    name: "fund",
    async plan({ project, client, drop, creationBlock: block, owner, account, reporter }) {
      const target = await resolveTarget({ ...project, client }, { ensRpcUrl, readOnly: true }, silent);
      const funding = await getFunding(client, target, { drop, block });
      if (!funding)
        throw new ColdmintError("Only an erc20 drop without token.mint needs funds.", {
          code: "DropNeedsNoFunds",
        });
      requireStagesDeployed(drop, target);
      for (const warning of findEarlyReclaim(target)) reporter.warn(warning);

      const sender = from ?? account ?? owner;
      return {
        changes: await fundChanges(client, drop, target, funding, sender),
        sender,
        ifNothing: "The drop holds enough for all that can still be claimed.",
        checkOutcome: async () =>
          requireArrived(
            drop,
            await getFunding(client, target, { drop: await refreshDrop(client, drop), block }),
          ),
      };
    },
  };
}

async function fundChanges(
  client: Client,
  drop: Drop,
  target: Target,
  funding: Funding,
  sender: Address,
): Promise<Change[]> {
  const { needed, shortfall } = funding;
  if (needed === undefined)
    throw new ColdmintError(`Nothing was sent. ${describeFunding(drop, funding)}`, {
      code: "ClaimsAreUnbounded",
      values: funding,
      field: "token.maxSupply",
    });
  if (!shortfall) return [];

  const { address } = drop.token;
  const [held] = await readAll<[bigint]>(client, [contractCall(address, erc20Abi, "balanceOf", [sender])]);
  if (held < shortfall)
    throw new ColdmintError(
      `Nothing was sent. The drop lacks ${describeQuantity(drop, shortfall)}, and ${sender} holds ${describeQuantity(drop, held)}. Add the rest, or name who holds the tokens with ${option("from")}.`,
      { code: "FunderHoldsTooLittle", values: { shortfall, sender, held }, option: "from" },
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

/** The shortfall is worked out from the config's lists, and tokens that are sent for a list that is not live may be lost. */
function requireStagesDeployed(drop: Drop, target: Target): void {
  const stale = target.stages.find(({ name, root, end, maxSupply }) => {
    const live = drop.stages.find((stage) => stage.name === name);
    return !live || live.closed || live.root !== root || live.end !== end || live.maxSupply !== maxSupply;
  });
  if (stale)
    throw new ColdmintError(
      `Nothing was sent. The stage ${quote(stale.name)} is not on chain as the config has it. Run ${command("deploy")} first.`,
      {
        code: "StageNotDeployed",
        values: { stage: stale.name },
        field: `stages[${target.stages.indexOf(stale)}]`,
      },
    );
}

/** A token can keep a fee, or return `false` from a transfer and move nothing. */
function requireArrived(drop: Drop, after: Funding | undefined): void {
  if (after?.shortfall)
    throw new ColdmintError(
      `The transfer went through, but the drop still lacks ${describeQuantity(drop, after.shortfall)}. If the token takes a fee, run this again, and know that each claim will pay it too.`,
      { code: "FundsDidNotArrive", values: { shortfall: after.shortfall } },
    );
}
