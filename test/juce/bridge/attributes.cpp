#include "attributes.h"

#include <unistd.h>

#include "roles.h"
#include "versions.h"

namespace mac_bridge {
namespace {

var WindowOrVoid(Handler* top) { return top ? Reference(Window(*top)) : var(); }
var ControlOrVoid(const Handler* handler) { return handler ? Reference(Control(*handler)) : var(); }

void AddFrame(Attributes& all, juce::Rectangle<int> frame) {
  all["AXPosition"] = [=] { return Point(frame.getX(), frame.getY()); };
  all["AXSize"] = [=] { return Size(frame.getWidth(), frame.getHeight()); };
}

var ValueOf(const Handler& handler) {
  if (const auto state = handler.getCurrentState(); state.isCheckable()) {
    const bool is_toggle = handler.getRole() == Role::toggleButton || handler.getRole() == Role::radioButton;
    if (is_toggle && TogglesAreBooleans()) return state.isChecked();
    return juce::translate(state.isChecked() ? "On" : "Off");
  }
  if (auto* text = handler.getTextInterface()) return text->getText({0, text->getTotalNumCharacters()});
  if (auto* value = handler.getValueInterface()) return value->getCurrentValueAsString();
  return {};
}

String TitleOf(const Handler& handler) {
  const auto& component = handler.getComponent();
  const bool own = handler.getRole() == Role::comboBox && ComboBoxesKeepTheirTitle();
  String title = own ? component.getTitle() : handler.getTitle();
  if (title.isEmpty() && component.isOnDesktop()) title = ProductName();
  const var value = ValueOf(handler);
  return value.isString() && value.toString() == title ? String() : title;
}

template <class Handlers>
List Selected(const Handlers& handlers) {
  List selected;
  for (const Handler* one : handlers)
    if (one && IsSelectable(*one) && one->getCurrentState().isSelected()) selected.add(ControlOrVoid(one));
  return selected;
}

void AddText(Attributes& all, juce::AccessibilityTextInterface* text) {
  all["AXNumberOfCharacters"] = [=] { return text->getTotalNumCharacters(); };
  all["AXVisibleCharacterRange"] = [=] { return Range(0, text->getTotalNumCharacters()); };
  all["AXSelectedText"] = [=] { return text->getText(text->getSelection()); };
  all["AXSelectedTextRange"] = [=] {
    const auto selection = text->getSelection();
    return Range(selection.isEmpty() ? text->getTextInsertionOffset() : selection.getStart(),
                 selection.getLength());
  };
  all["AXInsertionPointLineNumber"] = [=] {
    return text->getText({0, text->getTextInsertionOffset()}).retainCharacters("\n").length();
  };
}

void AddTable(Attributes& all, Handler* handler) {
  const auto* table = handler->getTableInterface();
  all["AXRowCount"] = [=] { return table->getNumRows(); };
  all["AXColumnCount"] = [=] { return table->getNumColumns(); };
  all["AXHeader"] = [=] { return ControlOrVoid(table->getHeaderHandler()); };
  all["AXRows"] = [=] { return RowReferences(*handler, RowsOf(*handler)); };
  // So a selected row that has no component is missing from it.
  all["AXSelectedRows"] = [=] { return Selected(RowsOf(*handler)); };
}

void AddCell(Attributes& all, Handler* handler) {
  const auto* cell = handler->getCellInterface();
  all["AXDisclosureLevel"] = [=] { return cell->getDisclosureLevel(); };
  all["AXDisclosedRows"] = [=] { return RowReferences(*handler, cell->getDisclosedRows()); };

  const Handler* owner = handler;
  while (owner && !owner->getTableInterface()) owner = owner->getParent();
  if (!owner) return;
  const auto* table = owner->getTableInterface();
  const auto range = [](auto span) { return span ? Range(span->begin, span->num) : var(); };
  all["AXRowIndexRange"] = [=] { return range(table->getRowSpan(*handler)); };
  all["AXColumnIndexRange"] = [=] { return range(table->getColumnSpan(*handler)); };
  all["AXIndex"] = [=] {
    const auto start = [](auto span) { return span ? span->begin : 0; };
    if (RoleOf(*handler) == "AXRow") return start(table->getRowSpan(*handler));
    return RoleOf(*handler) == "AXColumn" ? start(table->getColumnSpan(*handler)) : 0;
  };
}

void AddControl(Attributes& all, Handler* handler) {
  const auto* component = &handler->getComponent();
  const auto state = handler->getCurrentState();
  AddFrame(all, component->getScreenBounds());
  all["AXRole"] = [=] { return RoleOf(*handler); };
  all["AXSubrole"] = [=] { return SubroleOf(*handler); };
  all["AXTitle"] = [=] { return TitleOf(*handler); };
  all["AXDescription"] = [=] { return handler->getDescription(); };
  all["AXHelp"] = [=] { return handler->getHelp(); };
  all["AXEnabled"] = [=] { return component->isEnabled(); };
  all["AXModal"] = [=] { return component->isCurrentlyModal(); };
  all["AXFocused"] = [=] { return TopOf(*handler) && FocusIn(*TopOf(*handler)) == handler; };
  all["AXWindow"] = all["AXTopLevelUIElement"] = [=] { return WindowOrVoid(TopOf(*handler)); };
  all["AXChildrenInNavigationOrder"] = all["AXChildren"];

  // A read-only text editor is none of these, so it has no AXValue.
  if (handler->getValueInterface() || HasEditableText(*handler) || state.isCheckable())
    all["AXValue"] = [=] { return ValueOf(*handler); };
  if (state.isExpandable()) all["AXExpanded"] = [=] { return state.isExpanded(); };
  if (handler->getRole() == Role::popupMenu)
    all["AXSelectedChildren"] = [=] { return Selected(handler->getChildren()); };
  if (handler->getRole() == Role::scrollBar) {
    const bool wide = component->getWidth() > component->getHeight();
    all["AXOrientation"] = [=] { return wide ? "AXHorizontalOrientation" : "AXVerticalOrientation"; };
  }
  if (handler->getTextInterface()) AddText(all, handler->getTextInterface());
  if (handler->getTableInterface()) AddTable(all, handler);
  if (handler->getCellInterface()) AddCell(all, handler);
}

// JUCE gives its NSWindow the role, subrole, title and description. The rest is our model of AppKit.
void AddWindow(Attributes& all, Handler* top) {
  AddFrame(all, top->getComponent().getScreenBounds());
  all["AXRole"] = [] { return "AXWindow"; };
  all["AXSubrole"] = [=] { return SubroleOf(*top); };
  all["AXTitle"] = [=] { return top->getComponent().getName(); };
  all["AXDescription"] = [=] { return top->getDescription(); };
  all["AXMain"] = [=] { return top == KeyWindow(); };
  // JUCE keeps track of what is modal by itself, and tells AppKit nothing.
  all["AXModal"] = all["AXMinimized"] = [] { return false; };
}

void AddApplication(Attributes& all) {
  all.erase("AXParent");
  all["AXRole"] = [] { return "AXApplication"; };
  all["AXTitle"] = [] { return ProductName(); };
  all["AXWindows"] = all["AXChildren"];
  all["AXFrontmost"] = [] { return StandInFile("front").loadFileAsString().getIntValue() == getpid(); };
  all["AXFocusedWindow"] = all["AXMainWindow"] = [] { return WindowOrVoid(KeyWindow()); };
  all["AXFocusedUIElement"] = [] { return ControlOrVoid(KeyWindow() ? FocusIn(*KeyWindow()) : nullptr); };
  // The app in front answers for the system-wide element.
  all["AXFocusedApplication"] = [] { return Reference({}); };
}

void AddHostGroup(Attributes& all, Handler* top) {
  AddFrame(all, top->getComponent().getScreenBounds());
  all["AXRole"] = [] { return "AXGroup"; };
  all["AXTitle"] = all["AXDescription"] = all["AXHelp"] = [] { return ""; };
  all["AXEnabled"] = [] { return true; };
  all["AXWindow"] = all["AXTopLevelUIElement"] = [=] { return WindowOrVoid(top); };
}

void AddOffscreenRow(Attributes& all) {
  AddFrame(all, {});
  all["AXRole"] = [] { return "AXRow"; };
  all["AXDescription"] = [] { return "Offscreen Row"; };
}

}  // namespace

String& ProductName() {
  static String name;
  return name;
}

bool HasEditableText(const Handler& handler) {
  const auto* text = handler.getTextInterface();
  return text && !text->isReadOnly() && handler.getRole() == Role::editableText;
}

bool IsSelectable(const Handler& handler) {
  return handler.getCurrentState().isSelectable() || handler.getCurrentState().isMultiSelectable();
}

Attributes AttributesOf(Element element) {
  Attributes all;
  all["AXChildren"] = [=] { return ChildrenOf(element); };
  all["AXParent"] = [=] { return ParentOf(element); };
  if (element.kind == Element::Kind::kControl) AddControl(all, element.handler);
  if (element.kind == Element::Kind::kWindow) AddWindow(all, element.handler);
  if (element.kind == Element::Kind::kApplication) AddApplication(all);
  if (element.kind == Element::Kind::kOffscreenRow) AddOffscreenRow(all);
  if (IsHostGroup(element)) AddHostGroup(all, element.handler);
  return all;
}

}  // namespace mac_bridge
