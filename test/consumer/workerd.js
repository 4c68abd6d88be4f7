import { answer } from "./answer.js";

export default {
  async test() {
    console.log(JSON.stringify(await answer()));
  },
};
