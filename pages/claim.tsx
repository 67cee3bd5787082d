export { ReceiptPage as default } from "../app/_receipt/ReceiptPage.tsx";
