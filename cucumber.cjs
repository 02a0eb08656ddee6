const { profile } = require('axspec/cucumber');

module.exports = { default: profile };
