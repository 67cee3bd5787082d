export { ReceiptPage as default } from "../_receipt/ReceiptPage.tsx";
