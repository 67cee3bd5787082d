import type { EIP1193Provider } from "viem";
import type { Answer, Question, ToPage } from "../protocol.ts";
import { chooseWallet } from "./chooseWallet.ts";
import { button, byId, element, showCard, showSaid, showStatus, showStep } from "./view.ts";

const USED = "This link has been used already, or is incomplete. Run the command again for a new one.";
const LOST = "The command is no longer running. Look at your terminal.";

let secret = location.hash.slice(1);
let wallet: EIP1193Provider | undefined;
let hasEnded = false;

function post(path: string, body?: Answer): Promise<Response> {
  return fetch(path, {
    method: "POST",
    headers: { authorization: `Bearer ${secret}` },
    body: JSON.stringify(body),
  });
}

async function resultOf(question: Question): Promise<unknown> {
  if (question.ask === "rpc")
    return wallet?.request({ method: question.method, params: question.params } as never);
  if (question.ask === "wallet") {
    wallet = await chooseWallet();
    showStatus("Connect in your wallet.");
    const accounts = await wallet?.request({ method: "eth_requestAccounts" });
    showStatus("Working out what to send…");
    return accounts;
  }
  const agrees = await new Promise((decide) =>
    showStep(
      question.step,
      button(question.button, () => decide(true)),
      button("Cancel", () => decide(false), "quiet"),
    ),
  );
  showStatus("Checking the wallet…");
  return agrees;
}

async function answer(id: number, question: Question): Promise<void> {
  const outcome = await resultOf(question).then(
    (result) => ({ result }),
    (error) => ({ error: { code: error?.code, message: error?.message } }),
  );
  // If the command is gone, the stream's end says so.
  await post("answer", { id, ...outcome }).catch(() => {});
}

function end(outcome: "done" | "failed", message: string): void {
  if (hasEnded) return;
  hasEnded = true;
  showCard(
    outcome === "done" ? "Done" : "Stopped",
    outcome,
    element("p", "", message),
    element("p", "soft", "You can close this tab."),
  );
}

function handle(message: ToPage): void {
  if ("secret" in message) [secret, byId("command").textContent] = [message.secret, message.command];
  else if ("ask" in message) answer(message.id, message);
  else if ("status" in message) showStatus(message.status);
  else if ("said" in message) showSaid(message.said);
  else end(message.end, message.message);
}

async function follow(): Promise<void> {
  const { ok, body } = await post("open");
  if (!ok || !body) return end("failed", USED);
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) handle(JSON.parse(line));
  }
}

history.replaceState(null, "", location.pathname);
addEventListener("beforeunload", (event) => hasEnded || event.preventDefault());
await follow().catch(() => {});
end("failed", LOST);
