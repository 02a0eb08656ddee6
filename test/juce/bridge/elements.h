// Which elements there are, and how they hang together.
#pragma once

#include "wire.h"

namespace mac_bridge {

using Handler = juce::AccessibilityHandler;
using Role = juce::AccessibilityRole;

struct Element {
  enum class Kind {
    kApplication,
    // The NSWindow round a component that is on the desktop.
    kWindow,
    // JUCE's own element for a handler.
    kControl,
    // What JUCE puts in the place of a row that has no component.
    kOffscreenRow,
    // The host's own, between its window and a plug-in's view: its window's component, the editor, and the
    // NSViewComponent. The view knows nothing of them, so its parent is the window.
    kHostFrame,
    kHostEditor,
    kHostView,
  };
  Kind kind = Kind::kApplication;
  // Of a window or a host's group, that of the window's component. Of an offscreen row, that of its parent.
  Handler* handler = nullptr;
};

inline bool IsHostGroup(Element element) { return element.kind >= Element::Kind::kHostFrame; }
inline Element Window(Handler& top) { return {Element::Kind::kWindow, &top}; }
inline Element Control(const Handler& handler) {
  return {Element::Kind::kControl, const_cast<Handler*>(&handler)};
}

// The element as the wire has it.
var Reference(Element element);
// Throws once the element's handler is gone.
Element Resolve(const var& reference);

// From front to back.
std::vector<Handler*> TopHandlers();
// The handler of the window that takes the keys, if there is one.
Handler* KeyWindow();
// The handler of the window that a control is in, if it is in one.
Handler* TopOf(Handler& handler);
// What has the focus, as a window would answer.
Handler* FocusIn(Handler& top);

List ChildrenOf(Element element);
var ParentOf(Element element);
var ElementAt(juce::Point<int> point);

// With a null for each row that has no component.
std::vector<const Handler*> RowsOf(Handler& table);
List RowReferences(Handler& parent, const std::vector<const Handler*>& rows);

}  // namespace mac_bridge
