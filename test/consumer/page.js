import { answer } from "./answer.js";

globalThis.answer = answer().catch((error) => ({ error: error.message }));
