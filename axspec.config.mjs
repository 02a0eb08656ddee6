/** @type {import('axspec').UserConfig} */
export default {
  // The feature about the Allure report needs a report first, so it runs only when it is named.
  paths: ['features/linux', 'features/macos', 'features/web/editor.feature'],
  apps: {
    Delay: { command: 'features/web/editor.html', initScript: 'features/web/host.js' },
    TextEdit: {
      command: 'com.apple.TextEdit',
      // A new document in place of the Open panel, and none from an earlier launch.
      args: ['-NSShowAppCentricOpenPanelInsteadOfUntitledFile', 'NO', '-ApplePersistenceIgnoreState', 'YES'],
    },
  },
};
