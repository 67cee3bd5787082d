export { PassPage as default } from "../app/_pass/PassPage.tsx";
