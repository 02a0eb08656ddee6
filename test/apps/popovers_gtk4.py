"""A GTK 4 app with what the widget factory's first page lacks: a menu bar, popovers and a long page."""
import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gio, Gtk


def build(app):
    window = Gtk.ApplicationWindow(application=app, title="Popovers", show_menubar=True, default_width=300)
    column, status = Gtk.Box(orientation=Gtk.Orientation.VERTICAL), Gtk.Label(label="Ready")
    window.set_child(column)

    def menu(name):
        action = Gio.SimpleAction.new(name.lower())
        action.connect("activate", lambda *_: status.set_text(f"Chose {name}"))
        app.add_action(action)
        items = Gio.Menu()
        items.append(name, f"app.{name.lower()}")
        return items

    def row(name, widget):
        line = Gtk.Box()
        line.append(Gtk.Label(label=name))
        line.append(widget)
        column.append(line)

    bar = Gio.Menu()
    bar.append_submenu("File", menu("Save"))
    app.set_menubar(bar)
    gain = Gtk.Scale(adjustment=Gtk.Adjustment(lower=-60, upper=12), draw_value=True, hexpand=True)
    gain.set_format_value_func(lambda _, value: f"{value:.1f} dB")
    row("Gain", gain)
    row("Mode", Gtk.DropDown.new_from_strings(["LP", "BP", "HP"]))
    column.append(Gtk.MenuButton(label="More", menu_model=menu("Init")))
    options = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    for n in range(60):
        options.append(Gtk.CheckButton(label=f"Option {n + 1}"))
    column.append(Gtk.ScrolledWindow(child=options, min_content_height=200))
    column.append(status)
    window.present()


app = Gtk.Application()
app.connect("activate", build)
app.run([])
