"""A closed combo box, and a table that is itself the page of a tab behind. The argument 5 picks Qt 5."""
import sys

if "5" in sys.argv:
    from PyQt5.QtWidgets import *
else:
    from PyQt6.QtWidgets import *

app = QApplication(["lists"])
window = QWidget(windowTitle="Lists")
controllers, pages, presets = QComboBox(), QTabWidget(), QTableWidget(100, 2, accessibleName="Presets")
controllers.addItems([f"Controller {n}" for n in range(128)])
presets.setItem(0, 0, QTableWidgetItem("Warm pad"))
pages.addTab(QPushButton("Play"), "Main")
pages.addTab(presets, "Library")
layout = QVBoxLayout(window)
layout.addWidget(controllers)
layout.addWidget(pages)
window.show()
app.exec()
