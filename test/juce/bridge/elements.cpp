// This file reads two private members of Component, so it is compiled with -fno-access-control.
#include "elements.h"

#include <juce_audio_processors/juce_audio_processors.h>
#include <unistd.h>

#include "versions.h"

namespace mac_bridge {
namespace {

using Kind = Element::Kind;

struct Known {
  Element element;
  juce::Component::SafePointer<juce::Component> component;

  // An element lives as long as its handler, also while it is hidden or in no window.
  bool IsAlive() const {
    if (!component) return false;
    if (element.kind == Kind::kWindow || IsHostGroup(element)) return component->isOnDesktop();
    return component->accessibilityHandler.get() == element.handler;
  }
};

// An element's id is its index plus one. The application's is 0, and the system-wide element's -1.
std::vector<Known> known;
std::map<std::pair<Kind, Handler*>, int> ids;

int IdOf(Element element) {
  if (element.kind == Kind::kApplication) return 0;
  int& id = ids[{element.kind, element.handler}];
  // JUCE makes its offscreen rows anew for each answer.
  if (id == 0 || !known[id - 1].IsAlive() || element.kind == Kind::kOffscreenRow) {
    known.push_back({element, &element.handler->getComponent()});
    id = static_cast<int>(known.size());
  }
  return id;
}

// A handler in the role of a window leaves that part to the NSWindow. A dialog's or a menu's does not.
bool IsPublished(const Handler& handler) { return !handler.isIgnored() && handler.getRole() != Role::window; }

bool IsHosted(const Handler& top) {
  return !juce::JUCEApplicationBase::isStandaloneApp() &&
         dynamic_cast<juce::AudioProcessorEditor*>(top.getComponent().getChildComponent(0));
}

var NearestPublished(Handler& handler) {
  if (IsPublished(handler)) return Reference(Control(handler));
  return ParentOf(Control(handler));
}

void CollectDisabled(juce::Component& parent, std::vector<juce::Component*>& disabled) {
  for (auto* child : parent.getChildren()) {
    if (child->flags.isDisabledFlag) disabled.push_back(child);
    CollectDisabled(*child, disabled);
  }
}

// JUCE 7 lists the disabled ones too if it takes them for enabled while it looks.
std::vector<Handler*> ChildHandlers(Handler& handler) {
  std::vector<juce::Component*> disabled;
  if (DisabledControlsAreListed()) CollectDisabled(*handler.getComponent().getTopLevelComponent(), disabled);
  for (auto* component : disabled) component->flags.isDisabledFlag = false;
  auto children = handler.getChildren();
  for (auto* component : disabled) component->flags.isDisabledFlag = true;
  return children;
}

}  // namespace

var Reference(Element element) { return List{"@element", getpid(), IdOf(element)}; }

Element Resolve(const var& reference) {
  const int id = reference[2];
  if (id <= 0) return {};
  if (id > static_cast<int>(known.size()) || !known[id - 1].IsAlive()) throw Error::kInvalidElement;
  const Known& found = known[id - 1];
  if (found.element.kind != Kind::kWindow && !IsHostGroup(found.element)) return found.element;
  if (auto* top = found.component->getAccessibilityHandler()) return {found.element.kind, top};
  throw Error::kInvalidElement;
}

std::vector<Handler*> TopHandlers() {
  std::vector<Handler*> tops;
  auto& desktop = juce::Desktop::getInstance();
  for (int i = desktop.getNumComponents(); i-- > 0;) {
    auto* top = desktop.getComponent(i);
    // On Linux a shadow is four more windows, which have no handler.
    if (top->isVisible() && top->getAccessibilityHandler()) tops.push_back(top->getAccessibilityHandler());
  }
  return tops;
}

Handler* KeyWindow() {
  for (auto* top : TopHandlers())
    if (!(top->getComponent().getPeer()->getStyleFlags() & juce::ComponentPeer::windowIgnoresKeyPresses))
      return top;
  return nullptr;
}

Handler* TopOf(Handler& handler) {
  return handler.getComponent().getTopLevelComponent()->getAccessibilityHandler();
}

Handler* FocusIn(Handler& top) {
  auto* modal = juce::Component::getCurrentlyModalComponent();
  const auto& window = top.getComponent();
  const bool blocked =
      modal && !window.isParentOf(modal) && window.isCurrentlyBlockedByAnotherModalComponent();
  Handler* blocker = blocked ? modal->getAccessibilityHandler() : nullptr;
  if (!blocker) return top.getChildFocus();
  return blocker->getChildFocus() ? blocker->getChildFocus() : blocker;
}

List ChildrenOf(Element element) {
  List children;
  if (element.kind == Kind::kApplication) {
    for (auto* top : TopHandlers()) children.add(Reference(Window(*top)));
  } else if (element.kind == Kind::kWindow && IsHosted(*element.handler)) {
    children.add(Reference({Kind::kHostFrame, element.handler}));
  } else if (element.kind == Kind::kHostFrame || element.kind == Kind::kHostEditor) {
    children.add(
        Reference({element.kind == Kind::kHostFrame ? Kind::kHostEditor : Kind::kHostView, element.handler}));
  } else if ((element.kind == Kind::kWindow || element.kind == Kind::kHostView) &&
             IsPublished(*element.handler)) {
    children.add(Reference(Control(*element.handler)));
  } else if (element.kind != Kind::kOffscreenRow) {
    for (auto* child : ChildHandlers(*element.handler)) children.add(Reference(Control(*child)));
  }
  return children;
}

var ParentOf(Element element) {
  if (element.kind == Kind::kWindow) return Reference({});
  if (element.kind == Kind::kHostFrame) return Reference(Window(*element.handler));
  if (IsHostGroup(element))
    return Reference(
        {element.kind == Kind::kHostView ? Kind::kHostEditor : Kind::kHostFrame, element.handler});
  if (element.kind == Kind::kOffscreenRow) return Reference(Control(*element.handler));
  if (auto* parent = element.handler->getParent()) return NearestPublished(*parent);
  auto* top = TopOf(*element.handler);
  return top ? Reference(Window(*top)) : var();
}

var ElementAt(juce::Point<int> point) {
  for (auto* top : TopHandlers()) {
    if (!top->getComponent().getScreenBounds().contains(point)) continue;
    // The host's view looks among its own components, and does not ask the plug-in's view.
    if (IsHosted(*top)) return Reference({Kind::kHostView, top});
    auto* child = top->getChildAt(point);
    return NearestPublished(child ? *child : *top);
  }
  throw Error::kNoValue;
}

std::vector<const Handler*> RowsOf(Handler& table) {
  std::vector<const Handler*> rows;
  for (int row = 0; row < table.getTableInterface()->getNumRows(); row++)
    rows.push_back(table.getTableInterface()->getRowHandler(row));
  return rows;
}

List RowReferences(Handler& parent, const std::vector<const Handler*>& rows) {
  List references;
  for (auto* row : rows)
    references.add(Reference(row ? Control(*row) : Element{Kind::kOffscreenRow, &parent}));
  return references;
}

}  // namespace mac_bridge
