// How long the checks of sound take on Debian's plug-ins.
import { expect, launch } from 'axspec';
import { milliseconds, printTable, timed } from './measure.mjs';

const PLUG_INS = {
  ZamComp: 'ZamComp.vst3',
  ZamGEQ31: 'ZamGEQ31.vst3',
  'x42-eq': 'http://gareus.org/oss/lv2/fil4#mono',
  'LSP Compressor L/R': 'http://lsp-plug.in/plugins/lv2/compressor_lr',
};

export async function sound() {
  const rows = [];
  for (const [name, path] of Object.entries(PLUG_INS)) {
    const app = await launch(path);
    try {
      await app.plugIn.playNoise(-12);
      const level = await timed(() => expect(app).not.toHaveOutputLevel(20));
      let unheard = 0;
      const count = ({ message }) => (unheard = Number(/(\d+) of \d+ did not/.exec(message)[1]));
      const audible = await timed(() => expect(app).toHaveAudibleParameters().catch(count));
      const { length } = await app.plugIn.parameters();
      rows.push([name, length, unheard, milliseconds(audible.ms), milliseconds(level.ms)]);
    } finally {
      await app.quit();
    }
  }
  printTable(['Plug-in', 'Parameters', 'Not heard', 'Every parameter', 'A level'], rows);
}
