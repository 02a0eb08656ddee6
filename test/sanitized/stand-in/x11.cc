#include "x11.h"

#include <X11/keysym.h>
#include <xcb/xcb.h>
#include <xcb/xtest.h>

#include <cstdlib>
#include <map>
#include <memory>
#include <mutex>

namespace stand_in {
namespace {

template <class Reply>
auto Own(Reply* reply) {
  return std::unique_ptr<Reply, decltype(&std::free)>(reply, std::free);
}

std::string DisplayOf(int pid) { return ReadFile(PathOf(std::to_string(pid) + ".host")); }

xcb_connection_t* ConnectionOf(int pid) {
  static std::mutex mutex;
  static std::map<std::string, xcb_connection_t*> all;
  const std::lock_guard lock(mutex);
  auto& x = all[DisplayOf(pid)];
  if (!x || xcb_connection_has_error(x)) x = xcb_connect(DisplayOf(pid).c_str(), nullptr);
  return x;
}

xcb_window_t RootOf(xcb_connection_t* x) { return xcb_setup_roots_iterator(xcb_get_setup(x)).data->root; }

void Fake(xcb_connection_t* x, int type, int detail, int left = 0, int top = 0) {
  xcb_test_fake_input(x, type, detail, XCB_CURRENT_TIME, RootOf(x), left, top, 0);
}

void Key(xcb_connection_t* x, xcb_keysym_t symbol, bool down, bool is_text = false) {
  const auto* setup = xcb_get_setup(x);
  const auto map = Own(xcb_get_keyboard_mapping_reply(
      x, xcb_get_keyboard_mapping(x, setup->min_keycode, setup->max_keycode - setup->min_keycode + 1),
      nullptr));
  const auto* symbols = xcb_get_keyboard_mapping_keysyms(map.get());
  for (int i = 0; i < xcb_get_keyboard_mapping_keysyms_length(map.get()); i++) {
    const int level = i % map->keysyms_per_keycode;
    if (symbols[i] != symbol || level > 1) continue;
    if (is_text && level == 1 && down) Key(x, XK_Shift_L, true);
    Fake(x, down ? XCB_KEY_PRESS : XCB_KEY_RELEASE, setup->min_keycode + i / map->keysyms_per_keycode);
    if (is_text && level == 1 && !down) Key(x, XK_Shift_L, false);
    return;
  }
}

// By a Mac's key codes. Command is the key that X calls Super, so that no editor takes it for Control.
const std::map<int, xcb_keysym_t> kNamedKeys{
    {36, XK_Return},    {48, XK_Tab},     {49, XK_space},   {51, XK_BackSpace},
    {53, XK_Escape},    {55, XK_Super_L}, {56, XK_Shift_L}, {58, XK_Alt_L},
    {59, XK_Control_L}, {115, XK_Home},   {117, XK_Delete}, {119, XK_End},
    {123, XK_Left},     {124, XK_Right},  {125, XK_Down},   {126, XK_Up}};

}  // namespace

bool IsHost(int pid) { return !DisplayOf(pid).empty(); }

std::vector<CGRect> WindowsOfHost(int pid) {
  auto* x = ConnectionOf(pid);
  const auto tree = Own(xcb_query_tree_reply(x, xcb_query_tree(x, RootOf(x)), nullptr));
  const auto atom = Own(xcb_intern_atom_reply(x, xcb_intern_atom(x, 0, 11, "_NET_WM_PID"), nullptr));
  std::vector<CGRect> frames;
  for (int i = tree ? xcb_query_tree_children_length(tree.get()) : 0; i-- > 0;) {
    const xcb_window_t window = xcb_query_tree_children(tree.get())[i];
    const auto state = Own(xcb_get_window_attributes_reply(x, xcb_get_window_attributes(x, window), nullptr));
    if (!state || state->map_state != XCB_MAP_STATE_VIEWABLE ||
        state->_class != XCB_WINDOW_CLASS_INPUT_OUTPUT)
      continue;
    const auto owner = Own(xcb_get_property_reply(
        x, xcb_get_property(x, 0, window, atom->atom, XCB_ATOM_CARDINAL, 0, 1), nullptr));
    const auto frame = Own(xcb_get_geometry_reply(x, xcb_get_geometry(x, window), nullptr));
    // Not every toolkit names the owner of its menus.
    const bool is_others =
        owner && owner->value_len && *static_cast<int*>(xcb_get_property_value(owner.get())) != pid;
    if (frame && !is_others)
      frames.push_back({{1.0 * frame->x, 1.0 * frame->y}, {1.0 * frame->width, 1.0 * frame->height}});
  }
  return frames;
}

CGPoint PointerOfHost(int pid) {
  auto* x = ConnectionOf(pid);
  const auto pointer = Own(xcb_query_pointer_reply(x, xcb_query_pointer(x, RootOf(x)), nullptr));
  return pointer ? CGPoint{1.0 * pointer->root_x, 1.0 * pointer->root_y} : CGPoint{};
}

void PostToHost(int pid, const std::vector<double>& slots) {
  auto* x = ConnectionOf(pid);
  const int type = slots[kType];
  if (type == kCGEventKeyDown || type == kCGEventKeyUp) {
    const auto named = kNamedKeys.find(slots[kCode]);
    const bool down = type == kCGEventKeyDown;
    if (named != kNamedKeys.end())
      Key(x, named->second, down);
    else if (slots.size() > kSlots)
      Key(x, slots[kSlots], down, true);
  } else {
    const CGPoint now = PointerOfHost(pid);
    if (now.x != slots[kX] || now.y != slots[kY]) Fake(x, XCB_MOTION_NOTIFY, 0, slots[kX], slots[kY]);
    const std::map<int, int> buttons{
        {kCGEventLeftMouseDown, 1}, {kCGEventOtherMouseDown, 2}, {kCGEventRightMouseDown, 3}};
    if (buttons.count(type)) Fake(x, XCB_BUTTON_PRESS, buttons.at(type));
    if (buttons.count(type - 1)) Fake(x, XCB_BUTTON_RELEASE, buttons.at(type - 1));
    for (int line = 0; type == kCGEventScrollWheel && line < std::abs(slots[kWheel]); line++)
      for (const int half : {XCB_BUTTON_PRESS, XCB_BUTTON_RELEASE}) Fake(x, half, slots[kWheel] > 0 ? 4 : 5);
  }
  PointerOfHost(pid);
}

}  // namespace stand_in
