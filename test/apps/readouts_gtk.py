"""A GTK 3 host: a few controls, and with DRAWN an area that is only drawn. Every change is printed."""
import os

import gi

gi.require_version("Gtk", "3.0")
from gi.repository import Gtk

window = Gtk.Window(title="Host")
column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
window.add(column)

wave = Gtk.Scale.new_with_range(Gtk.Orientation.HORIZONTAL, 0, 3, 1)
wave.connect("format-value", lambda _, value: ["Sine", "Triangle", "Saw", "Square"][round(value)])
wave.connect("value-changed", lambda _: print(f"Wave={wave.get_value():g}", flush=True))
clock = Gtk.ComboBoxText.new_with_entry()
for rate in ["44100", "48000"]:
    clock.append_text(rate)
clock.set_active(0)
clock.connect("changed", lambda _: print(f"Clock={clock.get_active_text()}", flush=True))
for name, control in [("Wave", wave), ("Clock", clock)]:
    control.get_accessible().set_name(name)
    column.add(control)

preset = Gtk.ComboBoxText.new_with_entry()
preset.append_text("Init")
preset.set_active(0)
row = Gtk.Box(spacing=6)
for part in Gtk.Label(label="Preset"), preset:
    row.add(part)
column.add(row)

# An empty box stands where the editor would be, and hides nothing.
editor = Gtk.Box(width_request=400, height_request=300)
if os.environ.get("DRAWN"):
    style = Gtk.CssProvider()
    style.load_from_data(b"box { background: radial-gradient(black 40%, white 41%) 0 0 / 80px 80px; }")
    editor.get_style_context().add_provider(style, Gtk.STYLE_PROVIDER_PRIORITY_APPLICATION)
column.add(editor)


def name_editor(button):
    editor.get_accessible().set_name("Waveform")
    button.destroy()


for label, action in [("Got it", Gtk.Button.destroy), ("Show waveform", name_editor)]:
    button = Gtk.Button(label=label)
    button.connect("clicked", action)
    column.add(button)
window.show_all()
Gtk.main()
