/* global process */
process.once('exit', () => process.stderr.write(`peak ${process.resourceUsage().maxRSS}`));
