import { describeTime } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { loadEarlyConfig } from "../../sdk/node/loadConfig.ts";
import { Chains, type RpcOptions } from "../../sdk/signup/Chains.ts";
import { homeChainOf, resolveTerms } from "../../sdk/signup/resolveTerms.ts";
import { describeHold, hashOf } from "../../sdk/signup/terms.ts";
import { plural, toJson } from "../../sdk/text.ts";
import { withDatabase } from "../../services/common/database.ts";
import type { Limits } from "../../services/signup/api.ts";
import { SignupService } from "../../services/signup/SignupService.ts";
import { SignupStore } from "../../services/signup/SignupStore.ts";
import { startSignup } from "../../services/signup/startSignup.ts";
import { dataFolder, type ServiceOptions, stopRequested } from "../support/service.ts";
import { printResult, say, terminal } from "../support/terminal.ts";

export async function run(options: ServiceOptions & RpcOptions & Limits): Promise<void> {
  const stopped = stopRequested();
  const project = await loadEarlyConfig(options.config);
  const { signup, owner, delegation } = project.config;
  if (!signup)
    throw new ColdmintError('The config has no sign-up. Add signup: { end: "2027-01-05T17:00:00Z" }.');
  const config = { ...project.config, signup };
  const chains = await Chains.open(options);
  const chainId = homeChainOf(chains, config);

  // These settings cannot change after the first entry. They leave out a custom chain's RPC, and the owner unless it is a raffle.
  const holds = signup.holds?.map(({ chain, ...hold }) => ({
    ...hold,
    chain: typeof chain === "object" ? chain.id : chain,
  }));
  const settings = [{ ...signup, holds }, signup.winners && owner, delegation?.rights];
  const source = {
    scope: String(chainId),
    config: hashOf(JSON.parse(toJson(settings))),
    resolve: () => resolveTerms(chains, config, terminal),
  };
  say("Opening the sign-up's database…");
  await withDatabase("signup", dataFolder(project, options), async (database) => {
    const store = await SignupStore.open(database, source);
    const { terms, id } = store;
    if (terms.winners && !terms.drawer)
      terminal.warn(
        "The config names no owner, so anyone may start the draw, and a second try by another key of yours cannot be ruled out.",
      );
    const { url, stop } = await startSignup(new SignupService(store, chains), options, terminal);
    printResult(options, { url, id, terms }, [
      `The sign-up is at ${url}, until ${describeTime(terms.end)}. It has ${plural(await store.count(), "entry", "entries")}.`,
      terms.holds.length
        ? `An entrant must hold ${terms.holds.map(describeHold).join(", or ")}.`
        : "Any wallet can enter, so one person can enter many times.",
      "Keep it running through the end, when it checks the holdings again.",
    ]);
    await stopped;
    await stop();
  });
}
