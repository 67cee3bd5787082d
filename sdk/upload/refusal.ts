import { ColdmintError, type Problem, summarize } from "../errors.ts";
import { option } from "../wording.ts";
import { jsonOf, type Reply } from "./request.ts";
import type { Service, Target } from "./types.ts";

export const RESUME_ADVICE = "Try again, and the upload will resume from where it stopped.";

/** The fields in which the services explain an error. */
type ErrorBody = { Message: string; message: string; error: string | Record<string, string> };

/** The error for a response that is not a success. It has the service's own explanation, and the fix. */
export function refusalError({ service }: Target, { status, text }: Reply): ColdmintError {
  const { Message, message, error } = jsonOf<ErrorBody>(text);
  const detail = typeof error === "object" ? (error?.message ?? error?.details ?? error?.reason) : error;
  const isHtml = /^\s*</.test(text);
  // A server may quote the request. `summarize` hides the keys that `chooseTarget` registered.
  const reason = summarize(String(Message ?? detail ?? message ?? (isHtml ? "" : text.trim())));
  const { message: fix, code, option: optionAtFault } = fixFor(service, status);
  return new ColdmintError(`${service.title} answered HTTP ${status}${reason && ` (${reason})`}. ${fix}`, {
    code,
    option: optionAtFault,
    values: { service: service.title, status, reason },
  });
}

function fixFor({ tokenOption, tokenDescription }: Service, status: number): Problem {
  const checkToken = `Check that ${option(tokenOption)} is ${tokenDescription ?? "a token that the node accepts"}`;
  if (status === 401) return { message: `${checkToken}.`, code: "UploadUnauthorized", option: tokenOption };
  if (status === 402 || status === 403)
    return {
      message: `${checkToken}, and that your plan allows this upload.`,
      code: "UploadForbidden",
      option: tokenOption,
    };
  if (status === 413)
    return {
      message: "It accepts no upload of this size. Raise its limit, or use another service.",
      code: "UploadRequestTooLarge",
    };
  if (status < 400 || status === 404 || status === 405)
    return {
      message: `Check ${option("apiUrl")}: it must be the API's address.`,
      code: "UploadApiNotFound",
      option: "apiUrl",
    };
  return { message: RESUME_ADVICE, code: "UploadRefused" };
}
