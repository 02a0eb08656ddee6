"""A GTK 3 slider after 60 boxes and a hidden table. The argument is the number of the table's rows."""
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk

window = Gtk.Window(title="Rack")
top = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
window.add(top)
grid = Gtk.Grid()
top.add(grid)
for number in range(60):
    box = Gtk.Box()
    box.add(Gtk.Label(label=f"Slot {number}"))
    grid.attach(box, number % 10, number // 10, 1, 1)
rows = Gtk.ListStore(str)
for number in range(int(sys.argv[1])):
    rows.append([f"Preset {number}"])
table = Gtk.TreeView(model=rows, no_show_all=True)
table.append_column(Gtk.TreeViewColumn("Presets", Gtk.CellRendererText(), text=0))
top.add(table)
top.add(Gtk.Scale(adjustment=Gtk.Adjustment(value=30, upper=100), draw_value=False))
window.show_all()
Gtk.main()
