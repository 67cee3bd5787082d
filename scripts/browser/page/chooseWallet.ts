import type { EIP1193Provider } from "viem";
import { button, element, showCard } from "./view.ts";

type Announcement = { info: { uuid: string; name: string }; provider: EIP1193Provider };

const NONE =
  "No wallet was found in this browser. Install or unlock one, and run the command again. A hardware wallet connects through one, such as MetaMask, Rabby or Frame.";

/** Lists the wallets as they announce themselves (EIP-6963), until one is chosen. Undefined if the person cancels. */
export function chooseWallet(): Promise<EIP1193Provider | undefined> {
  const found = new Map<string, Announcement>();
  const listening = new AbortController();
  return new Promise<EIP1193Provider | undefined>((choose) => {
    function show(): void {
      const unnamed = (window as { ethereum?: EIP1193Provider }).ethereum;
      const wallets = found.size
        ? [...found.values()].map(({ info, provider }) =>
            button(`Connect ${info.name}`, () => choose(provider)),
          )
        : unnamed && [button("Connect your wallet", () => choose(unnamed))];
      showCard(
        "Choose a wallet",
        "",
        element(
          "p",
          "",
          wallets ? "Connecting only tells the command your address. Each step then asks you." : NONE,
        ),
        element(
          "div",
          "buttons",
          ...(wallets ?? []),
          button("Cancel", () => choose(undefined), "quiet"),
        ),
      );
    }
    const onAnnounce = (event: Event): void => {
      const { detail } = event as CustomEvent<Announcement>;
      found.set(detail.info.uuid, detail);
      show();
    };
    addEventListener("eip6963:announceProvider", onAnnounce, { signal: listening.signal });
    show();
    dispatchEvent(new Event("eip6963:requestProvider"));
  }).finally(() => listening.abort());
}
