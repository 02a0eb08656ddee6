// The CLIPBOARD selection. Text that we wrote is served for as long as the connection lasts.
#include "linux/display.h"

namespace axspec {

std::string Display::ReadClipboard() {
  const std::lock_guard one_at_a_time(transfer_mutex_);
  const xcb_atom_t clipboard = Atom("CLIPBOARD"), text = Atom("UTF8_STRING"),
                   property = Atom("AXSPEC_CLIPBOARD");
  std::unique_lock lock(mutex_);
  transferred_.reset();
  xcb_convert_selection(x(), own_window_, clipboard, text, property, XCB_CURRENT_TIME);
  xcb_flush(x());
  changed_.wait_for(lock, std::chrono::milliseconds(timeout_ms_), [&] { return transferred_.has_value(); });
  ThrowIfDead();
  if (!transferred_) throw Error{"hung", "", "The owner of the clipboard does not answer."};
  if (*transferred_ == XCB_NONE) return "";
  lock.unlock();
  xcb_atom_t type = XCB_NONE;
  std::string content = Property(own_window_, "AXSPEC_CLIPBOARD", &type);
  if (type == Atom("INCR"))
    throw Error{"unsupported", "", "The clipboard's text is too long for one transfer."};
  return content;
}

void Display::WriteClipboard(const std::string& text) {
  constexpr size_t kHeader = 64;
  if (text.size() + kHeader > size_t{4} * xcb_get_maximum_request_length(x())) {
    ThrowIfDead();
    throw Error{"usage", "", "The text is too long for the clipboard."};
  }
  {
    const std::lock_guard lock(mutex_);
    clipboard_ = text;
  }
  xcb_set_selection_owner(x(), own_window_, Atom("CLIPBOARD"), XCB_CURRENT_TIME);
  Sync();
}

void Display::ServeClipboard(const xcb_selection_request_event_t& request) {
  const xcb_atom_t offered[] = {Atom("TARGETS"), Atom("UTF8_STRING"), Atom("text/plain;charset=utf-8")};
  xcb_atom_t property = request.property == XCB_NONE ? request.target : request.property;
  if (request.target == offered[0]) {
    xcb_change_property(x(), XCB_PROP_MODE_REPLACE, request.requestor, property, XCB_ATOM_ATOM, 32, 3,
                        offered);
  } else if (request.target == offered[1] || request.target == offered[2]) {
    const std::lock_guard lock(mutex_);
    xcb_change_property(x(), XCB_PROP_MODE_REPLACE, request.requestor, property, request.target, 8,
                        static_cast<uint32_t>(clipboard_.size()), clipboard_.data());
  } else {
    property = XCB_NONE;
  }
  // An event is always sent as 32 bytes.
  struct {
    xcb_selection_notify_event_t event;
    char padding[8];
  } answer{{XCB_SELECTION_NOTIFY, 0, 0, request.time, request.requestor, request.selection, request.target,
            property},
           {}};
  xcb_send_event(x(), false, request.requestor, XCB_EVENT_MASK_NO_EVENT,
                 reinterpret_cast<const char*>(&answer));
  xcb_flush(x());
}

}  // namespace axspec
