import { skipWasmOptimisation } from '../text/runtime.js';
import { runAction } from './run.js';

skipWasmOptimisation();
await runAction();
