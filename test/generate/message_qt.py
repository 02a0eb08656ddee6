"""An app that only tells why it can't start."""

from PyQt6 import QtWidgets as W

app = W.QApplication(["Message"])
W.QMessageBox.critical(None, "Error", "There is no MIDI device.")
