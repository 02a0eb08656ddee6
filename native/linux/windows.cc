// Windows, through the window manager (EWMH), and their pixels.
#include <algorithm>
#include <cmath>

#include "linux/display.h"

namespace axspec {

static constexpr uint32_t kToManager =
    XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY | XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT;
// A request that says it comes from a pager is not held back to prevent focus stealing.
static constexpr uint32_t kFromPager = 2;

static uint32_t Pixels(double length) { return static_cast<uint32_t>(std::lround(length)); }

Value Display::Windows() {
  const auto active = Numbers(root_, "_NET_ACTIVE_WINDOW");
  List windows;
  for (const xcb_window_t window : Numbers(root_, "_NET_CLIENT_LIST_STACKING")) {
    const auto size_cookie = xcb_get_geometry(x(), window);
    const auto place_cookie = xcb_translate_coordinates(x(), window, root_, 0, 0);
    const XReply<xcb_get_geometry_reply_t> size(xcb_get_geometry_reply(x(), size_cookie, nullptr));
    const XReply<xcb_translate_coordinates_reply_t> place(
        xcb_translate_coordinates_reply(x(), place_cookie, nullptr));
    if (!size || !place) continue;
    const Rect frame{1.0 * place->dst_x, 1.0 * place->dst_y, 1.0 * size->width, 1.0 * size->height};
    const auto pid = Numbers(window, "_NET_WM_PID");
    const auto states = Numbers(window, "_NET_WM_STATE");
    const bool modal = std::count(states.begin(), states.end(), Atom("_NET_WM_STATE_MODAL")) > 0;
    windows.push_back({List{Number(window),
                            Number(pid.empty() ? 0 : pid[0]),
                            {Property(window, "_NET_WM_NAME")},
                            {frame},
                            {!active.empty() && active[0] == window},
                            {modal}}});
  }
  return {std::move(windows)};
}

void Display::Activate(xcb_window_t window) {
  Send(root_, kToManager, window, "_NET_ACTIVE_WINDOW", {kFromPager});
}

void Display::Close(xcb_window_t window) {
  Send(root_, kToManager, window, "_NET_CLOSE_WINDOW", {XCB_CURRENT_TIME, kFromPager});
}

void Display::MoveResize(xcb_window_t window, Rect frame) {
  constexpr uint32_t kAllFour = 0xf << 8;
  Send(root_, kToManager, window, "_NET_MOVERESIZE_WINDOW",
       {XCB_GRAVITY_STATIC | kAllFour | kFromPager << 12, Pixels(frame.x), Pixels(frame.y),
        Pixels(frame.width), Pixels(frame.height)});
}

Value Display::Capture(Rect area) {
  const XReply<xcb_get_geometry_reply_t> screen(
      xcb_get_geometry_reply(x(), xcb_get_geometry(x(), root_), nullptr));
  ThrowIfDead();
  if (!screen) throw Error{"platform", "", "The display has no screen."};
  const double left = std::max(0.0, std::round(area.x)), top = std::max(0.0, std::round(area.y));
  const double width = std::min<double>(screen->width, std::round(area.x + area.width)) - left;
  const double height = std::min<double>(screen->height, std::round(area.y + area.height)) - top;
  if (!(width > 0 && height > 0)) throw Error{"platform", "", "The area is not on the screen."};

  const auto cookie = xcb_get_image(x(), XCB_IMAGE_FORMAT_Z_PIXMAP, root_, static_cast<int16_t>(left),
                                    static_cast<int16_t>(top), static_cast<uint16_t>(width),
                                    static_cast<uint16_t>(height), UINT32_MAX);
  const XReply<xcb_get_image_reply_t> image(xcb_get_image_reply(x(), cookie, nullptr));
  ThrowIfDead();
  const auto length = static_cast<size_t>(width * height * 4);
  if (!image || image->depth != 24 || static_cast<size_t>(xcb_get_image_data_length(image.get())) != length) {
    throw Error{"unsupported", "", "The display gives no picture with 24 bits of colour."};
  }
  const uint8_t* data = xcb_get_image_data(image.get());
  Bytes pixels(data, data + length);
  for (size_t i = 0; i < length; i += 4) {
    std::swap(pixels[i], pixels[i + 2]);
    pixels[i + 3] = 255;
  }
  List result{{Rect{left, top, width, height}}};
  result.push_back({std::move(pixels)});
  return {std::move(result)};
}

}  // namespace axspec
