// Prints an area of an X display as blue, green, red and a fourth byte: grab DISPLAY X Y WIDTH HEIGHT
#include <xcb/xcb.h>

#include <cstdio>
#include <cstdlib>

int main(int, char** words) {
  auto* x = xcb_connect(words[1], nullptr);
  if (xcb_connection_has_error(x)) return 1;
  const auto root = xcb_setup_roots_iterator(xcb_get_setup(x)).data->root;
  const auto at = [&](int index) { return std::atoi(words[index]); };
  const auto* image = xcb_get_image_reply(
      x, xcb_get_image(x, XCB_IMAGE_FORMAT_Z_PIXMAP, root, at(2), at(3), at(4), at(5), ~0u), nullptr);
  return !image || !std::fwrite(xcb_get_image_data(image), xcb_get_image_data_length(image), 1, stdout);
}
