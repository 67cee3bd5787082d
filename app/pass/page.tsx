export { PassPage as default } from "../_pass/PassPage.tsx";
