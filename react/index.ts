"use client";

// `coldmint/react`. Everything here is kept in later releases.
export { MintButton, type MintButtonProps } from "./button/MintButton.tsx";
export { type DropState, useDrop } from "./DropLoader.tsx";
export { DropProvider, type DropProviderProps } from "./DropProvider.tsx";
export { type ClaimState, useClaim } from "./useClaim.ts";
export { type EligibilityOptions, type EligibilityState, useEligibility } from "./useEligibility.ts";
