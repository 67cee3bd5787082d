"use client";

import { useDrop } from "coldmint/react";
import type { ReactNode } from "react";

export function Supply(): ReactNode {
  const { drop } = useDrop();
  return <p>{drop ? `${drop.totalDelivered} minted so far.` : "Counting…"}</p>;
}
