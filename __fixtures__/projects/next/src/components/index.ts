'use client';
import { exportAll } from 'destructure.macro';

exportAll('./Counter', './Shapes');
