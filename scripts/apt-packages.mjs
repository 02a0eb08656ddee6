// The Debian and Ubuntu packages that the scripts install. They come with their recommended packages,
// which hold the apps' icons, fonts and Qt plug-ins.

const DESKTOP = ['xvfb', 'xauth', 'dbus', 'at-spi2-core', 'openbox', 'fonts-dejavu-core'];
export const FOR_BUILD = [
  'g++',
  'make',
  'python3',
  'pkg-config',
  'libdbus-1-dev',
  'libxcb-xtest0-dev',
  'libxau-dev',
  'x11proto-dev',
];

const FOR_JUCE = ['juce-modules-source', 'cmake', 'ninja-build', 'libxcursor-dev', 'libxcomposite-dev'];

/** The builds need no others, so they begin once these are there. */
export const FOR_COMPILER = [...FOR_BUILD, ...FOR_JUCE];

/** Their editors draw with OpenGL. */
const PLUG_IN = ['zam-plugins', 'libgl1-mesa-dri'];

export const FOR_START = [...DESKTOP, ...FOR_COMPILER, ...PLUG_IN, 'synthv1', 'default-jre-headless'];

export const FOR_TEST = [
  ...FOR_START,
  'git',
  'dpf-plugins-lv2',
  'sox',
  'dragonfly-reverb-lv2',
  'x42-plugins',
  'lsp-plugins-lv2',
  'guitarix-lv2',
  'qtractor',
  'audacity',
  'hydrogen',
  'samplv1',
  'gtk-3-examples',
  'gtk-4-examples',
  'python3-pyqt5',
  'python3-pyqt6',
  'python3-gi',
  'gir1.2-gtk-2.0',
  'libgail-common',
  'libatk-adaptor',
  'gir1.2-gtk-3.0',
  'gir1.2-gtk-4.0',
  'gir1.2-adw-1',
  'chromium',
  'clang-format-19',
  'procps',
];
