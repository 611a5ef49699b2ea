import Close from "./icons/Close.js";
import "./icons/Open.js";
console.log(Close, ["Close", "Open", "draft"].join());