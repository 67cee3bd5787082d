import * as z from "zod";
import * as field from "../../config/fields.ts";
import { anyStage } from "../anyStage.ts";

const schema = z.strictObject({ kind: z.literal("public"), ...anyStage, quota: field.amount });

export type PublicConfig = z.output<typeof schema>;

export const publicConfig = { schema };
