import { named } from "./plain.cjs";
import _whole from "./whole.cjs";
const {
  built
} = _whole;
console.log(named, built);