const api = {};
api.built = 'built';
module.exports = api;
