"""
A closed combo box, a table that is itself the page of a tab behind, and filtered views.
The argument 5 picks Qt 5.
"""
import sys

if "5" in sys.argv:
    from PyQt5.QtWidgets import *
else:
    from PyQt6.QtWidgets import *

app = QApplication(["lists"])
window = QWidget(windowTitle="Lists")
controllers, pages, presets = QComboBox(), QTabWidget(), QTableWidget(350, 2, accessibleName="Presets")
controllers.addItems([f"Controller {n}" for n in range(500)])
presets.setItem(0, 0, QTableWidgetItem("Warm pad"))
pages.addTab(QPushButton("Play"), "Main")
pages.addTab(presets, "Library")
layout = QVBoxLayout(window)
layout.addWidget(controllers)
layout.addWidget(pages)
box = QGroupBox(enabled=False)
QVBoxLayout(box).addWidget(QTableWidget(1, 1, accessibleName="Locked"))
layout.addWidget(box)
items, table, tree = QListWidget(), QTableWidget(20, 1), QTreeWidget()
for n in range(20):
    items.addItem(f"Item {n}")
    table.setItem(n, 0, QTableWidgetItem(f"Cell {n}"))
    QTreeWidgetItem(tree, [f"Node {n}"])
for view in (items, table, tree):
    layout.addWidget(view)


def hide():
    items.setRowHidden(1, True)
    table.setRowHidden(1, True)
    tree.topLevelItem(1).setHidden(True)


layout.addWidget(QPushButton("Filter", clicked=hide))
window.show()
app.exec()
