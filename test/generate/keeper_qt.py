"""An app that keeps its one setting in the file that it is given, and not in its home folder."""

import pathlib
import sys

from PyQt6 import QtWidgets as W

app = W.QApplication(["Keeper"])
store = pathlib.Path(sys.argv[1])
window = W.QWidget(windowTitle="Keeper")
loop = W.QCheckBox("Loop", window, checked=store.read_text() == "True")
loop.toggled.connect(lambda on: store.write_text(str(on)))
window.show()
app.exec()
