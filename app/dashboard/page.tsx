export { DashboardPage as default } from "../_dashboard/DashboardPage.tsx";
