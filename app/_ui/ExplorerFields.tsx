import { type ReactNode, useState } from "react";
import { useSite } from "../../react/site.ts";
import type { ContractCall } from "../../sdk/chain/call.ts";
import { explorerForm } from "../../sdk/chain/explorerForm.ts";
import { ExternalLink } from "./Address.tsx";

/** What to paste into a block explorer's form for this call. */
export function ExplorerFields({ call }: { call: ContractCall }): ReactNode {
  const { manifest, explorerUrl } = useSite();
  const { contract, tab, functionName, fields } = explorerForm(call, manifest.chain.nativeCurrency);
  const url = explorerUrl("address", `${contract}#${tab.toLowerCase()}Contract`);
  return (
    <div className="fields">
      <p>
        {url ? <ExternalLink href={url}>{tab} Contract</ExternalLink> : `${tab} Contract`}, function{" "}
        <code>{functionName}</code>
      </p>
      <FieldList fields={[{ name: "contract", value: contract }, ...fields]} />
    </div>
  );
}

/** What to paste into a Safe's Transaction Builder, as custom data. */
export function SafeFields({ call: { to, value, data } }: { call: ContractCall }): ReactNode {
  return (
    <div className="fields">
      <p>In a Safe: Transaction Builder, with custom data</p>
      <FieldList
        fields={[
          { name: "to address", value: to },
          { name: "value", value: String(value) },
          { name: "data", value: data },
        ]}
      />
    </div>
  );
}

export function CopyButton({
  text,
  label,
  children = "Copy",
}: {
  text: string;
  label?: string;
  children?: ReactNode;
}): ReactNode {
  const [copied, setCopied] = useState<string>();
  // Without a secure origin there is no clipboard, and the text can still be selected.
  if (!navigator.clipboard) return null;
  return (
    <button
      type="button"
      className="link"
      aria-label={label}
      onClick={() =>
        navigator.clipboard.writeText(text).then(
          () => setCopied(text),
          () => setCopied(undefined),
        )
      }
    >
      {copied === text ? "Copied" : children}
    </button>
  );
}

function FieldList({ fields }: { fields: { name: string; value: string }[] }): ReactNode {
  return (
    <dl>
      {fields.map(({ name, value }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <code className="hex">{value}</code>
            <CopyButton text={value} label={`Copy ${name}`} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
