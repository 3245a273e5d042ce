import fc from 'fast-check';
import { tuneV8 } from '../../src/text/runtime.js';

fc.configureGlobal({ seed: 20261220 });
tuneV8();
