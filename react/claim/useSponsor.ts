import { skipToken, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { type Claim, costOf } from "../../sdk/claim/claimCall.ts";
import { routeOf } from "../../sdk/extensions/claimRoutes.ts";
import type { Pass } from "../../sdk/pass/types.ts";
import { claimsOf } from "../../sdk/stages/claims.ts";
import { findStage } from "../../sdk/stages/liveStages.ts";
import { isRelayUp } from "../../sdk/transaction/relayClient.ts";
import { useLoadedDrop } from "../DropLoader.tsx";
import { keyOf, QUERY_DEFAULTS, useSite } from "../site.ts";
import { useAccountTraits } from "../wallet/useAccountTraits.ts";

type Sponsoring = {
  sponsor?: { relayUrl?: string; paymasterUrl?: string };
  /** Whether a gasless claim would be possible if the smart wallet were deployed. */
  lacksCode?: boolean;
};

/** Who would pay the gas for these claims: the relay, or else the paymaster. */
export function useSponsor(caller: Address, claims: readonly Claim[], pass: Pass | undefined): Sponsoring {
  const site = useSite();
  const { relayUrl, paymasterUrl } = site.manifest;
  const drop = useLoadedDrop();
  // A wallet that must approve its tokens first needs gas anyway.
  const needsApproval = claims.some(({ stage }) => claimsOf(findStage(drop, stage)).approvals);
  const suitsRelay =
    !!relayUrl &&
    !needsApproval &&
    !costOf(claims) &&
    claims.length === 1 &&
    (!!pass || claims[0]?.vault === caller);
  const { data: isUp } = useQuery({
    ...QUERY_DEFAULTS,
    queryKey: keyOf(site, "relay"),
    queryFn: suitsRelay ? () => isRelayUp(relayUrl, drop) : skipToken,
    refetchInterval: 15_000,
  });
  const account = useAccountTraits(suitsRelay || !!paymasterUrl);

  const hasRelay = suitsRelay && !!isUp;
  // An invitation's own key signs, whatever the wallet.
  if (hasRelay && (pass?.inviteKey || account?.isUndeployed === false)) return { sponsor: { relayUrl } };
  // Without a batch, the wallet would still pay for an approval.
  const isRouted = claims.some(routeOf);
  const isOneRequest =
    account?.canBatch || (!needsApproval && !isRouted && (!drop.currency.address || !costOf(claims)));
  if (paymasterUrl && account?.takesPaymaster && isOneRequest) return { sponsor: { paymasterUrl } };
  return { lacksCode: hasRelay && account?.isUndeployed };
}
