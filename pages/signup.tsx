export { SignupPage as default } from "../app/_signup/SignupPage.tsx";
