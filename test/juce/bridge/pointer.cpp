#include "pointer.h"

#define JUCE_GUI_BASICS_INCLUDE_XHEADERS 1
#include <juce_gui_basics/juce_gui_basics.h>

namespace mac_bridge {
namespace {

juce::Point<int> position;
decltype(juce::X11Symbols::xQueryPointer) real_query;
decltype(juce::X11Symbols::xWarpPointer) real_warp;

int Query(Display*, Window, Window*, Window*, int* x, int* y, int*, int*, unsigned* mask) {
  const auto held = juce::ModifierKeys::currentModifiers;
  *x = position.x;
  *y = position.y;
  *mask = (held.isLeftButtonDown() ? Button1Mask : 0) | (held.isMiddleButtonDown() ? Button2Mask : 0) |
          (held.isRightButtonDown() ? Button3Mask : 0);
  return True;
}

void Warp(Display*, Window, Window, int, int, unsigned, unsigned, int x, int y) { position = {x, y}; }

}  // namespace

void TakeOverPointer() {
  // In the middle of the screen, the real one would hover over alerts and menus.
  const auto* display = juce::Desktop::getInstance().getDisplays().getPrimaryDisplay();
  if (display) juce::Desktop::setMousePosition(display->totalArea.getBottomRight());
  real_query = std::exchange(juce::X11Symbols::getInstance()->xQueryPointer, Query);
  real_warp = std::exchange(juce::X11Symbols::getInstance()->xWarpPointer, Warp);
}

void ReleasePointer() {
  juce::X11Symbols::getInstance()->xQueryPointer = real_query;
  juce::X11Symbols::getInstance()->xWarpPointer = real_warp;
}

void MovePointer(int x, int y) { position = {x, y}; }

}  // namespace mac_bridge
