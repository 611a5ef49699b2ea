'use client';
import { exportAll } from 'destructure.macro';

exportAll('./toast.js', './polyfill.js');
import './between.js';
exportAll('./dialog.js');
