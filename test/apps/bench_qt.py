"""A Qt app with one of everything that the tests need. ROWS, KNOBS and MORE add to it; the argument 5 picks Qt 5."""
import os
import signal
import sys

if "5" in sys.argv:
    from PyQt5.QtCore import QAbstractListModel, Qt, QTimer
    from PyQt5.QtWidgets import *
else:
    from PyQt6.QtCore import QAbstractListModel, Qt, QTimer
    from PyQt6.QtWidgets import *

app = QApplication(["bench"])
window = QMainWindow(windowTitle="Bench")
window.setCentralWidget(QWidget())
columns = QHBoxLayout(window.centralWidget())
left, right = QVBoxLayout(), QVBoxLayout()
columns.addLayout(left)
columns.addLayout(right)
clicks, status = QLabel("Clicks: 0"), QLabel("Ready")


def row(*widgets, layout=left):
    box = QWidget()
    line = QHBoxLayout(box)
    line.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        line.addWidget(QLabel(widget) if isinstance(widget, str) else widget)
    layout.addWidget(box)


def button(text, action):
    return QPushButton(text, clicked=lambda: action())


def ask():
    QMessageBox.information(window, "Question", "Go on?")


def crash():
    print("about to crash", flush=True)
    os.kill(os.getpid(), signal.SIGSEGV)


def flood():
    def burst():
        for _ in range(50):
            meter.setValue((meter.value() + 1) % 100)
            sys.stdout.write("noise " * 200 + "\n")

    QTimer(window, timeout=burst).start(0)


class Pad(QWidget):
    """Draws two halves that no element stands for."""

    def mousePressEvent(self, event):
        shift = " with Shift" if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else ""
        status.setText(f"Pad at {event.pos().x()}, {event.pos().y()}{shift}")

    def mouseDoubleClickEvent(self, event):
        status.setText("Pad twice")


class Bars(QAbstractSpinBox):
    """Has no number, and takes its text in when the editing ends."""

    def __init__(self):
        super().__init__()
        self.lineEdit().setText("4")
        self.editingFinished.connect(self.commit)

    def commit(self):
        self.lineEdit().setText(str(min(16, int(self.text()))))
        print(f"{self.text()} bars", flush=True)


class Tracks(QAbstractListModel):
    def rowCount(self, parent):
        return 0 if parent.isValid() else int(os.environ.get("ROWS", 60))

    def data(self, index, role):
        return f"Track {index.row() + 1}" if role == Qt.ItemDataRole.DisplayRole else None


row(button("Count", lambda: clicks.setText(f"Clicks: {int(clicks.text()[8:]) + 1}")), clicks)
row(QCheckBox("Bypass"))
row("Gain", QSlider(Qt.Orientation.Horizontal, maximum=100, value=50))
row("Name", QLineEdit())
row("Password", QLineEdit(echoMode=QLineEdit.EchoMode.Password))
shape = QComboBox(textActivated=lambda text: status.setText(f"Chose {text}"))
shape.addItems(["Sine", "Saw", "Square"] + [f"Wave {n}" for n in range(1, 80)])
row("Shape", shape)
readout = QLabel("0.0 dB")
level = QSlider(Qt.Orientation.Horizontal, maximum=300, value=240)
level.valueChanged.connect(lambda raw: readout.setText(f"{(raw - 240) / 10:.1f} dB" if raw else "-inf dB"))
row("Level", level, readout)
remove = button("Remove", lambda: remove.deleteLater())
row(QPushButton("Disabled", enabled=False), remove, button("Ask", ask), QPushButton("Hidden", visible=False))
row(button("Crash", crash), button("Flood", flood), button("Quit", app.quit))
meter = QProgressBar()
row(meter, status)
left.addWidget(Pad(accessibleName="Pad", minimumHeight=40))

if "MORE" in os.environ:
    reverb = QGroupBox("Reverb")
    grid = QGridLayout(reverb)
    for n, name in enumerate(["Room", "Reverb"]):
        grid.addWidget(QLabel(name), 0, n)
        grid.addWidget(QDial(value=n + 1), 1, n)
    grid.addWidget(QToolButton(toolTip="<p><b>Freeze</b> &amp; hold</p><p>Keeps the tail</p>"), 1, 2)
    left.addWidget(reverb)
    row("Length", Bars())
    mixer, pages = QWidget(), QTabWidget()
    strips = QHBoxLayout(mixer)
    for name in ["Bass", "Keys"]:
        strips.addWidget(strip := QFrame())
        fader, shown = QSlider(minimum=-600, maximum=60, toolTip="Volume"), QLabel("0.0 dB")
        fader.valueChanged.connect(lambda raw, shown=shown: shown.setText(f"{raw / 10:.1f} dB"))
        stack = QVBoxLayout(strip)
        for widget in [QLabel(name), fader, shown, QCheckBox("Mute"), QDial(toolTip="Pan")]:
            stack.addWidget(widget)
    pages.addTab(mixer, "Mixer")
    columns.addWidget(pages)

tracks = QTableView(accessibleName="Tracks", contextMenuPolicy=Qt.ContextMenuPolicy.CustomContextMenu)
tracks.setModel(model := Tracks())
tracks.verticalHeader().hide()
tracks.selectionModel().currentChanged.connect(lambda index: status.setText(f"On {index.data()}"))
context = QMenu(window)
context.addMenu("Edit").addAction("Copy", lambda: status.setText(f"Copied {tracks.currentIndex().data()}"))
tracks.customContextMenuRequested.connect(lambda point: context.exec(tracks.mapToGlobal(point)))
right.addWidget(tracks)
tree = QTreeWidget(accessibleName="Library", headerHidden=True)
QTreeWidgetItem(QTreeWidgetItem(tree, ["Drums"]), ["Kick"])
right.addWidget(tree)

rack = QScrollArea(widgetResizable=True)
rack.setWidget(QWidget())
rack_layout = QVBoxLayout(rack.widget())
for n in range(int(os.environ.get("KNOBS", 12))):
    row(f"Knob {n + 1}", QDial(maximum=100), layout=rack_layout)
right.addWidget(rack)

view = window.menuBar().addMenu("&View")
view.addAction("&Meters").setCheckable(True)
tools = QWidget(window, Qt.WindowType.Tool, windowTitle="Tools")
view.addAction("Tools", lambda: (tools.resize(200, 100), tools.move(tracks.mapToGlobal(tracks.rect().topLeft())), tools.show()))
recent = window.menuBar().addMenu("Recent")
recent.aboutToShow.connect(lambda: (recent.clear(), recent.addAction("Song 1", lambda: status.setText("Opened Song 1"))))
window.show()
if "ASK_AFTER" in os.environ:
    QTimer.singleShot(int(os.environ["ASK_AFTER"]), ask)
app.exec()
