"""A GTK 3 app for the driver's tests. Its argument is the number of rows in its table."""
import os
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk

window = Gtk.Window(title="Awkward")
box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
window.add(box)


def add(widget):
    box.add(widget)
    return widget


def button(label, handler):
    add(Gtk.Button(label=label)).connect("clicked", handler)


def ask(*_):
    dialog = Gtk.MessageDialog(transient_for=window, text="Sure?", buttons=Gtk.ButtonsType.OK)
    dialog.run()
    dialog.destroy()


def flood(distinct):
    for number in range(3000):
        accessible = status.get_accessible()
        accessible.emit("state-change", f"state-{number if distinct else 0}", True)


status = add(Gtk.Label(label="Ready"))
button("Ask", ask)
button("Vanish", lambda widget: widget.destroy())
button("Repeat", lambda _: flood(False))
button("Flood", lambda _: flood(True))
button("Scroll", lambda _: table.scroll_to_cell(len(rows) // 2, None, True, 0.5, 0))
button("Quit", Gtk.main_quit)
button("Crash", lambda _: os.abort())
add(Gtk.Entry(placeholder_text="Your name"))
add(Gtk.Entry(visibility=False, text="hunter2"))
add(Gtk.SpinButton.new_with_range(0, 10, 1)).connect("value-changed", ask)

rows = Gtk.ListStore(str)
for number in range(int(sys.argv[1]) if len(sys.argv) > 1 else 3):
    rows.insert_with_valuesv(-1, [0], [f"Row {number}"])
column = Gtk.TreeViewColumn("Title", Gtk.CellRendererText(), text=0)
column.set_sizing(Gtk.TreeViewColumnSizing.FIXED)
table = Gtk.TreeView(model=rows, fixed_height_mode=True)
table.append_column(column)
add(Gtk.ScrolledWindow(min_content_height=200)).add(table)

# It objects to being closed, as an app with unsaved work does.
window.connect("delete-event", lambda *_: ask() or True)
window.show_all()
Gtk.main()
