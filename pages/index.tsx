export { MintPage as default } from "../app/_mint/MintPage.tsx";
