/** Fills the catalog, in the order of the step reference. */
import './apps.js';
import './actions.js';
import './input.js';
import './assertions.js';
import './comparisons.js';
import './files.js';
import './tables.js';
import './offers.js';
import './baselines.js';
import './plug-ins.js';
import './sound.js';
