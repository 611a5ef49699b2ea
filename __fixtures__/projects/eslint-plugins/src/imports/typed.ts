import { Line, origin, Point } from './typed-barrel';
