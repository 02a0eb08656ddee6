"""Knobs with the readouts that musicians know. Every change is printed, with the raw value."""
import sys
import time

from PyQt6.QtCore import QLocale, Qt
from PyQt6.QtWidgets import (QApplication, QComboBox, QDoubleSpinBox, QGridLayout, QLabel, QLineEdit, QSlider,
                             QWidget)

NOTES = "C C# D D# E F F# G G# A A# B".split()
LENGTHS = ["1/32", "1/16T", "1/16", "1/16.", "1/8T", "1/8", "1/8.", "1/4", "1/4.", "1/2"]
KNOBS = {
    "Level": (0, 720, 300, lambda v: "-inf dB" if v == 0 else f"{v / 10 - 60:+.1f} dB"),
    "Rate": (0, 9, 7, lambda v: LENGTHS[v]),
    "Pan": (-50, 50, 0, lambda v: "C" if v == 0 else f"L{-v}" if v < 0 else f"R{v}"),
    "Balance": (-50, 50, 0, lambda v: "Center" if v == 0 else f"{-v}L" if v < 0 else f"{v}R"),
    "Ratio": (10, 201, 20, lambda v: "∞:1" if v == 201 else f"{v / 10:.1f}:1"),
    "Root": (0, 127, 60, lambda v: f"{NOTES[v % 12]}{v // 12 - 2}"),
    "Low cut": (0, 500, 100, lambda v: "Off" if v < 20 else f"{v} Hz"),
    "Tilt": (-60, 60, 30, lambda v: "Flat" if v == 0 else f"{v} %"),
    "Wave": (0, 999, 0, lambda v: ["Sine", "Triangle", "Saw", "Square"][v // 250]),
    "Space": (0, 99, 10, lambda v: ["Booth", "Club", "Church"][v // 34]),
    "Size": (0, 2, 0, lambda v: ["Booth", "Club", "Church"][v]),
    "Voices": (0, 7, 0, lambda v: str(v + 1) if v else "Solo"),
    "Fine": (0, 30000, 2, lambda v: f"{v / 10000:.4f}"),
    "Swiss": (20, 9000, 1200, lambda v: f"{v:,} Hz".replace(",", "'")),
    "French": (20, 9000, 1200, lambda v: f"{v:,} Hz".replace(",", "\u202f")),
    "Air": (0, 100, 12, lambda v: f"{v * 100:,} Hz"),
    "Glide": (0, 1000, 0, lambda v: f"{v} ms"),
}


class SlowSlider(QSlider):
    """Takes one step towards what is written, and its time over it."""

    def __init__(self, orientation):
        super().__init__(orientation)
        self.at = 0
        self.valueChanged.connect(self.hold_back)

    def hold_back(self, wanted):
        time.sleep(0.02)
        self.at += (wanted > self.at) - (wanted < self.at)
        self.blockSignals(True)
        self.setValue(self.at)
        self.blockSignals(False)


app = QApplication(sys.argv[:1])
window = QWidget(windowTitle="Readouts")
grid = QGridLayout(window)


def add(name, control, changed, value, *more, caption=None):
    control.setAccessibleName(name)
    changed.connect(lambda: print(f"{name}={value()}", flush=True))
    row = grid.rowCount()
    for column, widget in enumerate([QLabel(caption or name), control, *more]):
        grid.addWidget(widget, row, column)


for name, (low, high, start, show) in KNOBS.items():
    slider = (SlowSlider if name == "Glide" else QSlider)(Qt.Orientation.Horizontal)
    slider.setRange(low, high)
    slider.setValue(start)
    slider.setMinimumWidth(150)
    readout = QLabel(show(start), minimumWidth=80)
    slider.valueChanged.connect(lambda _, s=slider, r=readout, show=show: r.setText(show(s.value())))
    add(name, slider, slider.valueChanged, slider.value, readout)

for name, before, after in [("Speed", "Speed", "Fast"), ("Colour", "Colour", "Sparkly"), ("Wow", "Slow", "Fast"),
                            ("Trim", "Trim", "dB")]:
    slider = QSlider(Qt.Orientation.Horizontal, value=10)
    add(name, slider, slider.valueChanged, slider.value, QLabel(after), caption=before)

cutoff = QDoubleSpinBox(decimals=0, minimum=20, maximum=20000, suffix=" Hz")
cutoff.setLocale(QLocale("de_DE"))
cutoff.setGroupSeparatorShown(True)
cutoff.setValue(1200)
add("Cutoff", cutoff, cutoff.valueChanged, cutoff.value)

clock = QComboBox(editable=True)
clock.addItems(["44100", "48000", "96000", "96000"])
add("Clock", clock, clock.currentTextChanged, clock.currentText)

for name, index in [("Kit", -1), ("Mono", 0)]:
    choice, caption = QComboBox(), QLabel(name)
    choice.addItems(["Mono", "Stereo"])
    choice.setCurrentIndex(index)
    caption.setBuddy(choice)
    grid.addWidget(caption, grid.rowCount(), 0)
    grid.addWidget(choice, grid.rowCount() - 1, 1)

title = QLineEdit()
add("Title", title, title.editingFinished, lambda: repr(title.text()))

code = QLineEdit("abc", maxLength=4)
add("Code", code, code.textChanged, code.text)

window.show()
app.exec()
