import type { Job } from "../harness/job.ts";
import { analyses } from "./analysis.ts";
import { files } from "./files.ts";

export const EVERYDAY: readonly Job[] = [...analyses, ...files];
