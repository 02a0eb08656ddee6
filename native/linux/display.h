#pragma once

#include <xcb/xcb.h>

#include <condition_variable>
#include <cstdlib>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <thread>

#include "backend.h"

namespace axspec {

struct Free {
  void operator()(void* memory) const { std::free(memory); }
};
template <class T>
using XReply = std::unique_ptr<T, Free>;

// The X server. Unlike Xlib, XCB survives its death. Each part is in a file of its own.
class Display {
 public:
  Display(const std::string& name, const std::string& authority_file, int timeout_ms);
  ~Display();

  // windows.cc. Each window is [id, pid, title, frame, is active, is modal, is pinned, the window that it
  // belongs to], from the bottom up.
  Value Windows();
  // All that shows on the screen, menus too, from the bottom up. Each is [id, the app's window in it, pid,
  // title, frame with the decoration, is managed, is a tooltip].
  Value Layers();
  // The id of the layer that would take a click there, or 0.
  Value LayerAt(Point point);
  // The frames of what other connections show inside the window, as a plug-in does in its host's.
  Value Embedded(xcb_window_t window);
  void KeepOnTop(xcb_window_t window, bool keep);
  // Takes the keyboard's focus from all apps, until a window is activated.
  void TakeFocus();
  void Activate(xcb_window_t window);
  void Close(xcb_window_t window);
  void MoveResize(xcb_window_t window, Rect frame);
  Rect Screen();
  // Where it really is, which an app may have changed.
  Value Pointer();
  // [the part of the area that is on the screen, its RGBA pixels].
  Value Capture(Rect area);

  // input.cc
  void Post(const std::vector<Input>& events);

  // clipboard.cc
  std::string ReadClipboard();
  void WriteClipboard(const std::string& text);

 private:
  class Keymap;

  // windows.cc
  bool Lists(const std::vector<uint32_t>& atoms, const std::string& atom);
  xcb_window_t OutermostOf(xcb_window_t window);
  // Returns once the window manager has handled all events so far, if it can tell.
  void AwaitManager();

  // display.cc
  xcb_connection_t* x() const { return connection_.get(); }
  void ThrowIfDead() const;
  // Returns once the server has handled all requests so far.
  void Sync();
  xcb_atom_t Atom(const std::string& name);
  std::string Property(xcb_window_t window, const std::string& name, xcb_atom_t* type = nullptr);
  std::vector<uint32_t> Numbers(xcb_window_t window, const std::string& name);
  // The same in two halves, so that many can be asked for in one round trip.
  xcb_get_property_cookie_t AskFor(xcb_window_t window, const std::string& name);
  std::string Property(xcb_get_property_cookie_t cookie, xcb_atom_t* type = nullptr);
  std::vector<uint32_t> Numbers(xcb_get_property_cookie_t cookie);
  void Send(xcb_window_t to, uint32_t mask, xcb_window_t about, const std::string& type,
            std::vector<uint32_t> data);
  void Listen();
  // Returns once the active window's app has handled the input so far, if it can tell.
  void AwaitApp();

  // input.cc. Presses or releases a key or a button, by the type of its press event.
  void Fake(uint8_t press, uint8_t number, bool down);
  void ReleaseAll();

  void ServeClipboard(const xcb_selection_request_event_t& request);

  std::unique_ptr<xcb_connection_t, decltype(&xcb_disconnect)> connection_;
  const int timeout_ms_;
  xcb_window_t root_ = 0, own_window_ = 0;
  std::mutex input_mutex_, transfer_mutex_;
  std::set<std::pair<uint8_t, uint8_t>> held_;
  xcb_keycode_t last_lent_ = 0;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::map<std::string, xcb_atom_t> atoms_;
  uint32_t pings_ = 0, last_pong_ = 0;
  std::string clipboard_;
  std::optional<xcb_atom_t> transferred_;
  std::thread thread_;
};

}  // namespace axspec
