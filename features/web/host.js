// Stands in for the plug-in's native bridge.
globalThis.host = { name: 'Test host', setParameter: (id, value) => console.log(`${id} = ${value}`) };
