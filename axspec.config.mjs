/** @type {import('axspec').UserConfig} */
export default {
  paths: ['features'],
  apps: {
    TextEdit: {
      command: 'com.apple.TextEdit',
      // A new document in place of the Open panel, and none from an earlier launch.
      args: ['-NSShowAppCentricOpenPanelInsteadOfUntitledFile', 'NO', '-ApplePersistenceIgnoreState', 'YES'],
    },
  },
};
