'use client';

export { Toast } from "./toast.js";
import "./polyfill.js";
import './between.js';
export { Dialog } from "./dialog.js";