export { DelegatePage as default } from "../app/_delegate/DelegatePage.tsx";
