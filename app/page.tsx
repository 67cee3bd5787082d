export { MintPage as default } from "./_mint/MintPage.tsx";
