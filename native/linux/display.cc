#include "linux/display.h"

#include <X11/Xauth.h>
#include <sys/socket.h>

#include <algorithm>
#include <cstdio>

namespace axspec {
namespace {

// An app that is busy for longer is left to the waits above.
constexpr auto kPingTimeout = std::chrono::milliseconds(1000);

// XCB itself would look for the cookie by the process's XAUTHORITY.
xcb_connection_t* Connect(const std::string& name, const std::string& authority_file) {
  if (name.empty()) throw Error{"setup", "", "There is no display: DISPLAY is not set."};
  const size_t colon = name.rfind(':') + 1;
  const std::string number = name.substr(colon, name.find('.', colon) - colon);
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(authority_file.c_str(), "rbe"), std::fclose);
  while (file) {
    const std::unique_ptr<Xauth, decltype(&XauDisposeAuth)> entry(XauReadAuth(file.get()), XauDisposeAuth);
    if (!entry) break;
    if (entry->number_length > 0 && std::string(entry->number, entry->number_length) != number) continue;
    xcb_auth_info_t cookie{entry->name_length, entry->name, entry->data_length, entry->data};
    xcb_connection_t* connection = xcb_connect_to_display_with_auth_info(name.c_str(), &cookie, nullptr);
    if (!xcb_connection_has_error(connection)) return connection;
    xcb_disconnect(connection);
  }
  xcb_auth_info_t none{};
  return xcb_connect_to_display_with_auth_info(name.c_str(), &none, nullptr);
}

}  // namespace

Display::Display(const std::string& name, const std::string& authority_file, int timeout_ms)
    : connection_(Connect(name, authority_file), xcb_disconnect), timeout_ms_(timeout_ms) {
  if (xcb_connection_has_error(x())) throw Error{"setup", "", "The display " + name + " can't be reached."};
  root_ = xcb_setup_roots_iterator(xcb_get_setup(x())).data->root;
  own_window_ = xcb_generate_id(x());
  const uint32_t unmanaged = 1;
  xcb_create_window(x(), 0, own_window_, root_, -1, -1, 1, 1, 0, XCB_WINDOW_CLASS_INPUT_ONLY, 0,
                    XCB_CW_OVERRIDE_REDIRECT, &unmanaged);
  // Answers to pings are sent to the root window: GTK's with the first mask, and Qt's with the second.
  const uint32_t mask = XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY | XCB_EVENT_MASK_STRUCTURE_NOTIFY;
  xcb_change_window_attributes(x(), root_, XCB_CW_EVENT_MASK, &mask);
  thread_ = std::thread([this] { Listen(); });
}

Display::~Display() {
  ReleaseAll();
  shutdown(xcb_get_file_descriptor(x()), SHUT_RDWR);
  thread_.join();
}

void Display::ThrowIfDead() const {
  if (xcb_connection_has_error(x())) throw Error{"setup", "", "The display has died."};
}

void Display::Sync() {
  const XReply<xcb_get_input_focus_reply_t> reply(
      xcb_get_input_focus_reply(x(), xcb_get_input_focus(x()), nullptr));
  ThrowIfDead();
}

xcb_atom_t Display::Atom(const std::string& name) {
  const std::lock_guard lock(mutex_);
  xcb_atom_t& atom = atoms_[name];
  if (atom == XCB_NONE) {
    const auto cookie = xcb_intern_atom(x(), false, static_cast<uint16_t>(name.size()), name.c_str());
    if (const XReply<xcb_intern_atom_reply_t> reply{xcb_intern_atom_reply(x(), cookie, nullptr)})
      atom = reply->atom;
  }
  return atom;
}

xcb_get_property_cookie_t Display::AskFor(xcb_window_t window, const std::string& name) {
  return xcb_get_property(x(), false, window, Atom(name), XCB_ATOM_ANY, 0, UINT32_MAX / 4);
}

std::string Display::Property(xcb_window_t window, const std::string& name, xcb_atom_t* type) {
  return Property(AskFor(window, name), type);
}

std::string Display::Property(xcb_get_property_cookie_t cookie, xcb_atom_t* type) {
  const XReply<xcb_get_property_reply_t> reply(xcb_get_property_reply(x(), cookie, nullptr));
  ThrowIfDead();
  if (!reply) return "";
  if (type) *type = reply->type;
  return {static_cast<const char*>(xcb_get_property_value(reply.get())),
          static_cast<size_t>(xcb_get_property_value_length(reply.get()))};
}

std::vector<uint32_t> Display::Numbers(xcb_window_t window, const std::string& name) {
  return Numbers(AskFor(window, name));
}

std::vector<uint32_t> Display::Numbers(xcb_get_property_cookie_t cookie) {
  const std::string bytes = Property(cookie);
  std::vector<uint32_t> numbers(bytes.size() / sizeof(uint32_t));
  std::copy_n(bytes.data(), numbers.size() * sizeof(uint32_t), reinterpret_cast<char*>(numbers.data()));
  return numbers;
}

void Display::Send(xcb_window_t to, uint32_t mask, xcb_window_t about, const std::string& type,
                   std::vector<uint32_t> data) {
  xcb_client_message_event_t event{XCB_CLIENT_MESSAGE, 32, 0, about, Atom(type), {}};
  std::copy(data.begin(), data.end(), event.data.data32);
  xcb_send_event(x(), false, to, mask, reinterpret_cast<const char*>(&event));
  Sync();
}

Value Display::Pointer() {
  const XReply<xcb_query_pointer_reply_t> pointer(
      xcb_query_pointer_reply(x(), xcb_query_pointer(x(), root_), nullptr));
  if (!pointer) return {};
  return {Point{static_cast<double>(pointer->root_x), static_cast<double>(pointer->root_y)}};
}

void Display::AwaitApp() {
  // A window manager freezes the pointer at a click until it has passed that on, and keys would overtake it.
  // Until then the server has the button down, though we have let it go.
  const auto holds_click = [&] {
    const XReply<xcb_query_pointer_reply_t> pointer(
        xcb_query_pointer_reply(x(), xcb_query_pointer(x(), root_), nullptr));
    for (uint8_t button = 1; pointer && button <= 3; button++) {
      const bool down = pointer->mask & (XCB_BUTTON_MASK_1 << (button - 1));
      if (down && !held_.count({XCB_BUTTON_PRESS, button})) return true;
    }
    return false;
  };
  const auto limit = std::chrono::steady_clock::now() + kPingTimeout;
  while (holds_click() && std::chrono::steady_clock::now() < limit)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  const auto active = Numbers(root_, "_NET_ACTIVE_WINDOW");
  if (active.empty() || active[0] == XCB_NONE) return;
  const xcb_atom_t ping = Atom("_NET_WM_PING");
  const auto protocols = Numbers(active[0], "WM_PROTOCOLS");
  if (std::find(protocols.begin(), protocols.end(), ping) == protocols.end()) return;
  const uint32_t number = ++pings_;
  Send(active[0], XCB_EVENT_MASK_NO_EVENT, active[0], "WM_PROTOCOLS",
       {ping, XCB_CURRENT_TIME, active[0], number});
  // The input may have closed the window, which then never answers.
  const auto deadline = std::chrono::steady_clock::now() + kPingTimeout;
  do {
    std::unique_lock lock(mutex_);
    if (changed_.wait_for(lock, kPingTimeout / 50, [&] { return last_pong_ == number; })) return;
  } while (std::chrono::steady_clock::now() < deadline && Numbers(root_, "_NET_ACTIVE_WINDOW") == active);
}

void Display::Listen() {
  while (const XReply<xcb_generic_event_t> event{xcb_wait_for_event(x())}) {
    const int type = event->response_type & 0x7f;
    if (type == XCB_SELECTION_REQUEST) {
      ServeClipboard(*reinterpret_cast<xcb_selection_request_event_t*>(event.get()));
    } else if (type == XCB_SELECTION_NOTIFY) {
      const std::lock_guard lock(mutex_);
      transferred_ = reinterpret_cast<xcb_selection_notify_event_t*>(event.get())->property;
    } else if (type == XCB_CLIENT_MESSAGE) {
      const uint32_t* data = reinterpret_cast<xcb_client_message_event_t*>(event.get())->data.data32;
      const bool pong = data[0] == Atom("_NET_WM_PING");
      const std::lock_guard lock(mutex_);
      if (pong) last_pong_ = data[3];
    }
    changed_.notify_all();
  }
}

}  // namespace axspec
