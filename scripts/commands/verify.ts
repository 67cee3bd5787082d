import { openDeployment } from "../../sdk/project/workspace.ts";
import type { VerifierChoice } from "../../sdk/verify/types.ts";
import { chooseVerifier, verifyDrop } from "../../sdk/verify/verifyDrop.ts";
import { type ChainOptions, workspaceFor } from "../support/chainAccess.ts";
import { printResult, terminal } from "../support/terminal.ts";
import { verifierChoiceOf } from "../support/verifierChoice.ts";

export async function run(options: ChainOptions & VerifierChoice): Promise<void> {
  const choice = verifierChoiceOf(options);
  const workspace = await workspaceFor(options);
  const { record, drop } = await openDeployment(workspace);
  const verifier = chooseVerifier(workspace.client.chain, choice);
  const { contracts, cloneOf } = await verifyDrop(
    verifier,
    { store: workspace.store, record, drop },
    terminal,
  );
  printResult(options, { verifier: options.verifier, contracts, cloneOf }, [
    ...contracts.map(
      ({ address, name, outcome }) => `${address} is ${outcome} on ${verifier.name}: ${name}.`,
    ),
    cloneOf &&
      `The drop, ${drop.address}, is an EIP-1167 clone of ${cloneOf}. An explorer shows that source and ABI for it.`,
  ]);
}
