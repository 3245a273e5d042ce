import fc from 'fast-check';
import { skipWasmOptimisation } from '../../src/text/runtime.js';

fc.configureGlobal({ seed: 20261220 });
skipWasmOptimisation();
