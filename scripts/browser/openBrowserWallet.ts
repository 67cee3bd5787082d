import { fileURLToPath } from "node:url";
import { invocation } from "../support/invocation.ts";
import { withoutSecrets } from "../support/reportFailure.ts";
import { say, watchTerminal } from "../support/terminal.ts";
import { BrowserWallet } from "./BrowserWallet.ts";
import { PageServer } from "./PageServer.ts";

// The bundler puts this file in dist/scripts/chunks.
const PAGE_FOLDER = fileURLToPath(new URL("../../wallet", import.meta.url));

/** Opens the page, and waits until a wallet is connected there. The page then follows the command to its end. */
export async function openBrowserWallet(): Promise<BrowserWallet> {
  // Arguments may hold a pass or an RPC's key, so only the command's name is shown.
  const name = /^(?:(?:pass|delegate) )?[a-z-]+/.exec(invocation.args.join(" "))?.[0] ?? "";
  const page = new PageServer(PAGE_FOLDER, `coldmint ${name}`);
  const link = await page.start();
  say(["Open this in the browser that has your wallet. It works once, on this machine:", link]);

  let wallet: BrowserWallet | undefined;
  watchTerminal({
    said: (said) => page.tell({ said: withoutSecrets(said) }),
    step(title, details) {
      if (wallet) wallet.step = { title, details };
    },
    async ended(failure) {
      page.tell(
        failure
          ? { end: "failed", message: failure }
          : { end: "done", message: "The result is in your terminal." },
      );
      await page.stop();
    },
  });
  // Without a browser to start, the link is still there to be copied.
  if (invocation.stderr.isTTY) await (await import("open")).default(link).catch(() => {});
  wallet = await BrowserWallet.connect(page);
  say(`Connected ${wallet.address}.`);
  return wallet;
}
