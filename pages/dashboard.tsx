export { DashboardPage as default } from "../app/_dashboard/DashboardPage.tsx";
