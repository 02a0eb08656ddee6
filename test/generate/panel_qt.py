"""A panel with two tabs. It appends its whole state to the file that it is given, after each change."""

import json
import sys

from PyQt6 import QtWidgets as W

app = W.QApplication(["Panel"])
tabs = W.QTabWidget(windowTitle="Panel")
gain, depth = W.QDial(value=40), W.QSlider(value=10)
mode, mute, erase = W.QComboBox(), W.QCheckBox("Mute", checked=True), W.QPushButton("Erase")
mode.addItems(["Clean", "Warm"])
erased = []

for title, rows in {"Main": {"Gain": gain, "Mode": mode, "": erase}, "More": {"Depth": depth, "": mute}}.items():
    page = W.QWidget()
    form = W.QFormLayout(page)
    for label, control in rows.items():
        form.addRow(label, control)
    tabs.addTab(page, title)


def note(*_):
    state = [tabs.currentIndex(), gain.value(), mode.currentText(), depth.value(), mute.isChecked(), erased]
    with open(sys.argv[1], "a") as log:
        print(json.dumps(state), file=log)


# It reaches into the other page.
mode.currentIndexChanged.connect(lambda: mute.setChecked(False))
erase.clicked.connect(lambda: erased.append(True))
for signal in (
    tabs.currentChanged,
    gain.valueChanged,
    mode.currentIndexChanged,
    depth.valueChanged,
    mute.toggled,
    erase.clicked,
):
    signal.connect(note)
note()
tabs.show()
app.exec()
