const { profile } = require('axspec/cucumber');

module.exports = { default: { ...profile, tags: `(${profile.tags}) and not @needs-report` } };
