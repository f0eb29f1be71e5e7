// Only a plain `require` is synchronous, put off until it is needed, and seen by bundlers, all at once.
// So this file is CommonJS in both builds, and is shipped as it is.
module.exports = () => require('iconv-lite');
