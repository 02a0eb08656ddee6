"""The GTK 3 twin of bench_qt.py. MORE adds to it."""
import os

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk

window = Gtk.Window(title="Bench", default_width=400)
window.connect("destroy", Gtk.main_quit)
column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
window.add(column)
clicks, status = Gtk.Label(label="Clicks: 0"), Gtk.Label(label="Ready")


def row(*widgets):
    line = Gtk.Box()
    for widget in widgets:
        line.pack_start(Gtk.Label(label=widget) if isinstance(widget, str) else widget, True, True, 2)
    column.add(line)


def on(signal, widget, action):
    widget.connect(signal, action)
    return widget


def button(text, action):
    return on("clicked", Gtk.Button(label=text), action)


def submenu(title, *items):
    item = Gtk.MenuItem(label=title, use_underline=True, submenu=Gtk.Menu())
    for inner in items:
        item.get_submenu().add(inner)
    return item


def ask(_):
    dialog = Gtk.Dialog(title="Question", transient_for=window, modal=True)
    dialog.add_button("OK", Gtk.ResponseType.OK)
    dialog.run()
    dialog.destroy()


def build_recent(item):
    menu = item.get_submenu()
    menu.foreach(lambda old: old.destroy())
    menu.add(on("activate", Gtk.MenuItem(label="Song 1", visible=True), lambda _: status.set_text("Opened Song 1")))


def current_track():
    model, place = tracks.get_selection().get_selected()
    return place and model[place][0]


def show_context(_, event):
    if event.button == 3:
        context.popup_at_pointer(event)


bar = Gtk.MenuBar()
bar.add(submenu("_View", Gtk.CheckMenuItem(label="Meters")))
bar.add(on("activate", submenu("Recent"), build_recent))
column.add(bar)
row(button("Count", lambda _: clicks.set_text(f"Clicks: {int(clicks.get_text()[8:]) + 1}")), clicks)
row(Gtk.CheckButton(label="Bypass"))
row("Gain", Gtk.Scale(adjustment=Gtk.Adjustment(value=50, upper=100, step_increment=1), digits=0))
row("Name", Gtk.Entry())
row("Password", Gtk.Entry(visibility=False))
shape = Gtk.ComboBoxText()
for name in ["Sine", "Saw", "Square"] + [f"Wave {n}" for n in range(1, 80)]:
    shape.append_text(name)
shape.set_active(0)
row("Shape", on("changed", shape, lambda _: status.set_text(f"Chose {shape.get_active_text()}")))
readout = Gtk.Label(label="0.0 dB")
level = Gtk.Scale(adjustment=Gtk.Adjustment(value=240, upper=300), draw_value=False)
level.connect("value-changed", lambda _: readout.set_text(f"{(raw - 240) / 10:.1f} dB" if (raw := round(level.get_value())) else "-inf dB"))
row("Level", level, readout)
hidden = Gtk.Button(label="Hidden", no_show_all=True)
row(Gtk.Button(label="Disabled", sensitive=False), button("Remove", lambda own: own.destroy()), button("Ask", ask), hidden)
row(status)

store = Gtk.TreeStore(str, str)
store.append(store.append(None, ["Drums", ""]), ["Kick", ""])
for n in range(60):
    store.append(None, [f"Track {n + 1}", f"-{n + 1} dB"])
tracks = on("button-press-event", Gtk.TreeView(model=store), show_context)
tracks.get_accessible().set_name("Tracks")
tracks.append_column(Gtk.TreeViewColumn("Title", Gtk.CellRendererText(), text=0))
tracks.append_column(Gtk.TreeViewColumn("Gain", Gtk.CellRendererText(), text=1))
tracks.get_selection().connect("changed", lambda _: status.set_text(f"On {current_track()}"))
context = Gtk.Menu(attach_widget=tracks)
context.add(submenu("Edit", on("activate", Gtk.MenuItem(label="Copy"), lambda _: status.set_text(f"Copied {current_track()}"))))
context.foreach(lambda item: item.show_all())
column.add(Gtk.ScrolledWindow(child=tracks, min_content_height=150))

if "MORE" in os.environ:
    form = Gtk.Grid(column_homogeneous=True)
    trim = Gtk.Scale(adjustment=Gtk.Adjustment(lower=-24, upper=24))
    trim.connect("format-value", lambda _, value: f"{value:.1f} dB")
    for n, (name, widget) in enumerate([("Trim", trim), ("Voices", Gtk.SpinButton.new_with_range(1, 16, 1))]):
        form.attach(Gtk.Label(label=name), 0, n, 1, 1)
        form.attach(widget, 1, n, 1, 1)
    more = Gtk.MenuButton(label="More", popup=Gtk.Menu())
    more.get_popup().add(on("activate", Gtk.MenuItem(label="Init", visible=True), lambda _: status.set_text("Fresh")))
    column.add(form)
    row(more)
    options = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    for n in range(30):
        options.add(Gtk.CheckButton(label=f"Option {n + 1}"))
    column.add(Gtk.ScrolledWindow(child=options, min_content_height=100))

window.show_all()
Gtk.main()
