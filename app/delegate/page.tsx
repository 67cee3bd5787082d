export { DelegatePage as default } from "../_delegate/DelegatePage.tsx";
