import { type Address, zeroAddress } from "viem";
import type { AllowlistProof, ListIndex } from "../../sdk/allowlist/types.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { chainById } from "../../sdk/chain/chains.ts";
import { explorerForm } from "../../sdk/chain/explorerForm.ts";
import { isUnlimited } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { dropAbi } from "../../sdk/generated/abis.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { type DeploymentRecord, readRecord, recordedChains, storeOf } from "../../sdk/project/record.ts";
import { quote } from "../../sdk/text.ts";
import { hasProject } from "./chainAccess.ts";
import { describeForm } from "./formOutput.ts";
import { aligned, terminal } from "./terminal.ts";

export type ProofFormOptions = { config?: string; stage?: string; quantity?: string; caller?: string };

type Place = { stage: bigint; record?: DeploymentRecord };

/** The fields with which anyone checks and makes this claim on a block explorer. */
export async function proofForms(
  index: ListIndex,
  entry: AllowlistProof,
  options: ProofFormOptions,
): Promise<{ json: object; lines: string[] }> {
  const { address: vault, quota, price, proof } = entry;
  if (index.format !== "coldmint") {
    const json = {
      address: vault,
      amount: index.leaf === "address" ? undefined : String(quota),
      proof: `[${proof.join(",")}]`,
    };
    return { json, lines: ["", "For the contract's own function:", ...aligned(Object.entries(json), "  ")] };
  }

  const quantity = options.quantity
    ? parseAmount(options.quantity, index.decimals, "--quantity")
    : isUnlimited(quota)
      ? 1n
      : quota;
  if (!quantity || quantity > quota)
    throw new ColdmintError("--quantity must be above zero, and at most the quota.");
  const { stage, record } = await findPlace(index, options);
  const drop = record?.drop?.address ?? zeroAddress;
  const currency = record?.drop?.fixed.currency as Address | undefined;
  const isPaidInCoin = record ? !currency : index.priceDecimals === 18;
  const terms = [stage, vault, zeroAddress, quantity, quota, price, proof] as const;
  const coin = chainById(record?.chainId ?? 1).nativeCurrency;
  const read = explorerForm(
    contractCall(drop, dropAbi, "checkAllowlist", [parseAddress(options.caller ?? vault), ...terms]),
    coin,
  );
  const write = explorerForm(
    contractCall(drop, dropAbi, "claimAllowlist", terms, isPaidInCoin ? quantity * price : 0n),
    coin,
  );
  const approval =
    !isPaidInCoin && price
      ? [
          ``,
          `Before the claim, approve the drop for ${quantity * price} base units of ${currency ?? "its currency"}.`,
        ]
      : [];
  return {
    json: { read, write },
    lines: [
      ...(record ? ["", `The drop is at ${drop}, on ${chainById(record.chainId).name}.`] : []),
      ...describeForm(read),
      ...approval,
      ...describeForm(write),
    ],
  };
}

/** The stage that this list serves, from the deployment records if there are any. */
async function findPlace({ root }: ListIndex, { config, stage }: ProofFormOptions): Promise<Place> {
  const store = storeOf(hasProject({ config }) ? await loadConfig(config) : { storage: disk, folder: "." });
  const records = await Promise.all(
    (await recordedChains(store)).map((chainId) => readRecord(store, chainId)),
  );
  const places = records.flatMap((record) => {
    return (record?.lists ?? []).flatMap((list) => {
      const number = record?.stages[list.stage];
      const isWanted =
        list.root === root && number !== undefined && [undefined, list.stage, String(number)].includes(stage);
      return isWanted ? [{ stage: BigInt(number), record }] : [];
    });
  });
  const numbers = [...new Set(places.map((place) => place.stage))];
  if (numbers.length > 1)
    throw new ColdmintError(`This list serves the stages ${numbers.join(" and ")}. Choose one with --stage.`);
  if (places[0]) return places.length === 1 ? places[0] : { stage: places[0].stage };
  if (stage !== undefined && !/^\d+$/.test(stage))
    throw new ColdmintError(
      `No deployment record here has this list in a stage ${quote(stage)}. Give --stage its number.`,
    );
  if (stage === undefined)
    terminal.warn(
      "No deployment record here has this list, so the fields are for stage 0. The drop's getStages shows which stage has this root: pass that with --stage.",
    );
  return { stage: BigInt(stage ?? 0) };
}
