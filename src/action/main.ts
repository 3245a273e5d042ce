import { tuneV8 } from '../text/runtime.js';
import { runAction } from './run.js';

tuneV8();
await runAction();
