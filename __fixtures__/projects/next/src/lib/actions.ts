'use server';
import { exportAll } from 'destructure.macro';

exportAll('./sums');
