"""Sliders that have no name, and buttons that change what comes before them. The argument is `gtk` or `qt`."""
import sys

if sys.argv[1] == "qt":
    from PyQt6.QtCore import Qt
    from PyQt6.QtWidgets import QApplication, QPushButton, QSlider, QVBoxLayout, QWidget

    app = QApplication(["changing"])

    def box():
        widget = QWidget()
        QVBoxLayout(widget)
        return widget

    def add(parent, child):
        parent.layout().addWidget(child)
        child.show()
        return child

    def slider(value):
        return QSlider(Qt.Orientation.Horizontal, maximum=100, value=value)

    def button(text, action):
        return QPushButton(text, clicked=action)

    def to_front(widget):
        widget.lower()

    window = top = box()
    rename = QPushButton.setText
    run = app.exec
else:
    import gi

    gi.require_version("Gtk", "3.0")
    from gi.repository import Gtk

    def box():
        return Gtk.Box(orientation=Gtk.Orientation.VERTICAL)

    def add(parent, child):
        parent.add(child)
        child.show()
        return child

    def slider(value):
        return Gtk.Scale(adjustment=Gtk.Adjustment(value=value, upper=100), draw_value=False)

    def button(text, action):
        widget = Gtk.Button(label=text)
        widget.connect("clicked", lambda _: action())
        return widget

    def to_front(widget):
        widget.get_parent().reorder_child(widget, 0)

    window = Gtk.Window(title="Changing")
    top = add(window, box())
    rename = Gtk.Button.set_label
    run = Gtk.main

spare, drawer, rack = (add(top, box()) for _ in range(3))
add(drawer, slider(5))
drawer.hide()
sliders = [add(rack, slider(value)) for value in (10, 20, 30)]
twin = add(top, button("Save", lambda: None))
twin.hide()
other = add(top, button("Export", lambda: None))
add(top, button("Save", lambda: None))
for text, action in {
    "Insert": lambda: add(spare, slider(1)),
    "Open": drawer.show,
    "Reorder": lambda: to_front(sliders[2]),
    "Hide": drawer.hide,
    "Twin": twin.show,
    "Rename": lambda: (twin.hide(), rename(other, "Save")),
}.items():
    add(top, button(text, action))
window.show()
run()
