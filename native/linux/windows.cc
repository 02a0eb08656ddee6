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

static uint32_t First(const std::vector<uint32_t>& numbers) { return numbers.empty() ? 0 : numbers[0]; }

bool Display::Lists(const std::vector<uint32_t>& atoms, const std::string& atom) {
  return std::count(atoms.begin(), atoms.end(), Atom(atom)) > 0;
}

// The window manager puts each window into a frame of its own.
xcb_window_t Display::OutermostOf(xcb_window_t window) {
  const XReply<xcb_query_tree_reply_t> tree(xcb_query_tree_reply(x(), xcb_query_tree(x(), window), nullptr));
  return tree && tree->parent != root_ && tree->parent != XCB_NONE ? OutermostOf(tree->parent) : window;
}

// Every action asks this, to learn of a modal dialog, so it takes two round trips for any number of windows.
Value Display::Windows() {
  struct Asked {
    xcb_window_t window;
    xcb_get_geometry_cookie_t size;
    xcb_translate_coordinates_cookie_t place;
    xcb_get_property_cookie_t pid, title, states, owner;
  };
  const auto active_cookie = AskFor(root_, "_NET_ACTIVE_WINDOW");
  std::vector<Asked> all;
  for (const xcb_window_t window : Numbers(root_, "_NET_CLIENT_LIST_STACKING")) {
    all.push_back({window, xcb_get_geometry(x(), window), xcb_translate_coordinates(x(), window, root_, 0, 0),
                   AskFor(window, "_NET_WM_PID"), AskFor(window, "_NET_WM_NAME"),
                   AskFor(window, "_NET_WM_STATE"), AskFor(window, "WM_TRANSIENT_FOR")});
  }
  const xcb_window_t active = First(Numbers(active_cookie));
  List windows;
  for (const Asked& asked : all) {
    const XReply<xcb_get_geometry_reply_t> size(xcb_get_geometry_reply(x(), asked.size, nullptr));
    const XReply<xcb_translate_coordinates_reply_t> place(
        xcb_translate_coordinates_reply(x(), asked.place, nullptr));
    const uint32_t pid = First(Numbers(asked.pid)), owner = First(Numbers(asked.owner));
    const std::string title = Property(asked.title);
    const auto states = Numbers(asked.states);
    if (!size || !place) continue;
    const Rect frame{1.0 * place->dst_x, 1.0 * place->dst_y, 1.0 * size->width, 1.0 * size->height};
    windows.push_back({List{Number(asked.window),
                            Number(pid),
                            {title},
                            {frame},
                            {asked.window == active},
                            {Lists(states, "_NET_WM_STATE_MODAL")},
                            {Lists(states, "_NET_WM_STATE_ABOVE")},
                            Number(owner)}});
  }
  return {std::move(windows)};
}

Value Display::Layers() {
  std::map<xcb_window_t, xcb_window_t> clients;
  for (const xcb_window_t window : Numbers(root_, "_NET_CLIENT_LIST")) clients[OutermostOf(window)] = window;
  const XReply<xcb_query_tree_reply_t> tree(xcb_query_tree_reply(x(), xcb_query_tree(x(), root_), nullptr));
  ThrowIfDead();
  List layers;
  for (int i = 0; tree && i < xcb_query_tree_children_length(tree.get()); i++) {
    const xcb_window_t layer = xcb_query_tree_children(tree.get())[i];
    const XReply<xcb_get_window_attributes_reply_t> about(
        xcb_get_window_attributes_reply(x(), xcb_get_window_attributes(x(), layer), nullptr));
    if (!about || about->map_state != XCB_MAP_STATE_VIEWABLE || about->_class == XCB_WINDOW_CLASS_INPUT_ONLY)
      continue;
    const XReply<xcb_get_geometry_reply_t> box(
        xcb_get_geometry_reply(x(), xcb_get_geometry(x(), layer), nullptr));
    if (!box) continue;
    const bool managed = clients.count(layer) > 0;
    const xcb_window_t window = managed ? clients[layer] : layer;
    layers.push_back({List{Number(layer),
                           Number(window),
                           Number(First(Numbers(window, "_NET_WM_PID"))),
                           {Property(window, "_NET_WM_NAME")},
                           {Rect{1.0 * box->x, 1.0 * box->y, 1.0 * box->width, 1.0 * box->height}},
                           {managed},
                           {Lists(Numbers(window, "_NET_WM_WINDOW_TYPE"), "_NET_WM_WINDOW_TYPE_TOOLTIP")}}});
  }
  return {std::move(layers)};
}

// The server's own answer allows for windows that have a shape, or let clicks through.
Value Display::LayerAt(Point point) {
  const auto cookie = xcb_translate_coordinates(x(), root_, root_, static_cast<int16_t>(Pixels(point.x)),
                                                static_cast<int16_t>(Pixels(point.y)));
  const XReply<xcb_translate_coordinates_reply_t> reply(
      xcb_translate_coordinates_reply(x(), cookie, nullptr));
  ThrowIfDead();
  return Number(reply ? reply->child : 0);
}

Value Display::Embedded(xcb_window_t window) {
  // The bits of an id outside this mask tell the connection that made it.
  const uint32_t own_bits = xcb_get_setup(x())->resource_id_mask;
  List frames;
  for (std::vector<xcb_window_t> open{window}; !open.empty();) {
    const XReply<xcb_query_tree_reply_t> tree(
        xcb_query_tree_reply(x(), xcb_query_tree(x(), open.back()), nullptr));
    open.pop_back();
    for (int i = 0; tree && i < xcb_query_tree_children_length(tree.get()); i++) {
      const xcb_window_t child = xcb_query_tree_children(tree.get())[i];
      if (((child ^ window) & ~own_bits) == 0) {
        open.push_back(child);
        continue;
      }
      const XReply<xcb_get_window_attributes_reply_t> about(
          xcb_get_window_attributes_reply(x(), xcb_get_window_attributes(x(), child), nullptr));
      const XReply<xcb_get_geometry_reply_t> size(
          xcb_get_geometry_reply(x(), xcb_get_geometry(x(), child), nullptr));
      const XReply<xcb_translate_coordinates_reply_t> place(
          xcb_translate_coordinates_reply(x(), xcb_translate_coordinates(x(), child, root_, 0, 0), nullptr));
      if (about && size && place && about->map_state == XCB_MAP_STATE_VIEWABLE)
        frames.push_back(
            {Rect{1.0 * place->dst_x, 1.0 * place->dst_y, 1.0 * size->width, 1.0 * size->height}});
    }
  }
  ThrowIfDead();
  return {std::move(frames)};
}

void Display::AwaitManager() {
  const std::string request = "_NET_REQUEST_FRAME_EXTENTS", answer = "_NET_FRAME_EXTENTS";
  if (!Lists(Numbers(root_, "_NET_SUPPORTED"), request)) return;
  xcb_delete_property(x(), own_window_, Atom(answer));
  Send(root_, kToManager, own_window_, request, {});
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(timeout_ms_);
  while (Numbers(own_window_, answer).empty() && std::chrono::steady_clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
}

void Display::KeepOnTop(xcb_window_t window, bool keep) {
  Send(root_, kToManager, window, "_NET_WM_STATE", {keep, Atom("_NET_WM_STATE_ABOVE"), 0, kFromPager});
}

void Display::TakeFocus() {
  xcb_map_window(x(), own_window_);
  xcb_set_input_focus(x(), XCB_INPUT_FOCUS_POINTER_ROOT, own_window_, XCB_CURRENT_TIME);
  Sync();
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

Rect Display::Screen() {
  const XReply<xcb_get_geometry_reply_t> screen(
      xcb_get_geometry_reply(x(), xcb_get_geometry(x(), root_), nullptr));
  ThrowIfDead();
  if (!screen) throw Error{"platform", "", "The display has no screen."};
  return {0, 0, 1.0 * screen->width, 1.0 * screen->height};
}

Value Display::Capture(Rect area) {
  const Rect screen = Screen();
  const double left = std::max(0.0, std::round(area.x)), top = std::max(0.0, std::round(area.y));
  const double width = std::min(screen.width, std::round(area.x + area.width)) - left;
  const double height = std::min(screen.height, std::round(area.y + area.height)) - top;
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
