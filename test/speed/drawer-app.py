"""A GTK 3 app of which nearly all is hidden."""
import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk

window = Gtk.Window(title="Drawer")
top, drawer = Gtk.Box(), Gtk.Box()
for number in range(600):
    drawer.add(Gtk.Label(label=f"Preset {number}"))
top.add(drawer)
top.add(Gtk.Button(label="Load"))
window.add(top)
window.show_all()
drawer.hide()
Gtk.main()
