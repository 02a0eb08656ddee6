"""A host with 30 buttons round an area that is only drawn. Its first buttons change what that area is."""
import os
import subprocess
import sys

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk


def knobs(width, height):
    box = Gtk.Box(width_request=width, height_request=height)
    style = Gtk.CssProvider()
    style.load_from_data(b"box { background: radial-gradient(black 40%, white 41%) 0 0 / 80px 80px; }")
    box.get_style_context().add_provider(style, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)
    return box


def timeline():
    pane = Gtk.ScrolledWindow(width_request=400, height_request=300, overlay_scrolling=False)
    pane.add(knobs(2000, 200))
    return pane


def show(widget):
    for child in place.get_children():
        child.destroy()
    place.add(widget)
    window.show_all()
    return widget


def score(_):
    menus = Gtk.MenuBar()
    menus.add(Gtk.MenuItem(label="File"))
    grid.attach(menus, 0, -1, 3, 1)
    show(knobs(400, 300))


def embed(_):
    socket = show(Gtk.Socket(width_request=160, height_request=80, valign=Gtk.Align.START))
    socket.connect("plug-added", lambda _: window.set_title("Embedded"))
    subprocess.Popen([sys.executable, __file__, str(socket.get_id())], env={**os.environ, "NO_AT_BRIDGE": "1"})


if len(sys.argv) > 1:
    window = Gtk.Plug.new(int(sys.argv[1]))
    window.add(knobs(160, 80))
else:
    window = Gtk.Window(title="Host")
    grid, place = Gtk.Grid(), Gtk.Box()
    window.add(grid)
    actions = {"Timeline": lambda _: show(timeline()), "Score": score, "Embed": embed}
    for i, label in enumerate([*actions, *(f"Slot {n}" for n in range(27))]):
        button = Gtk.Button(label=label)
        button.connect("clicked", actions.get(label, print))
        grid.attach(button, i // 15, i % 15, 1, 1)
    grid.attach(place, 2, 0, 1, 9)
    show(knobs(400, 300))
window.show_all()
Gtk.main()
