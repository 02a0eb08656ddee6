#include "linux/attributes.h"

#include <algorithm>
#include <string_view>

namespace axspec {
namespace {

struct Getter {
  std::string_view name;
  const char* interface;
  // A method if it starts with "Get", else a property.
  const char* member;
  const char* signature = "";
  int arguments[2] = {};
};

constexpr Getter kGetters[] = {
    {"Role", "Accessible", "GetRole"},
    {"Name", "Accessible", "Name"},
    {"State", "Accessible", "GetState"},
    {"Children", "Accessible", "GetChildren"},
    {"Parent", "Accessible", "Parent"},
    {"Description", "Accessible", "Description"},
    {"AccessibleId", "Accessible", "AccessibleId"},
    {"RoleName", "Accessible", "GetRoleName"},
    {"ChildCount", "Accessible", "ChildCount"},
    {"IndexInParent", "Accessible", "GetIndexInParent"},
    {"Relations", "Accessible", "GetRelationSet"},
    {"Attributes", "Accessible", "GetAttributes"},
    {"Interfaces", "Accessible", "GetInterfaces"},
    {"Extents", "Component", "GetExtents", "u", {0}},
    {"WindowExtents", "Component", "GetExtents", "u", {1}},
    {"CurrentValue", "Value", "CurrentValue"},
    {"MinimumValue", "Value", "MinimumValue"},
    {"MaximumValue", "Value", "MaximumValue"},
    {"MinimumIncrement", "Value", "MinimumIncrement"},
    {"Text", "Text", "GetText", "ii", {0, -1}},
    {"CharacterCount", "Text", "CharacterCount"},
    {"CaretOffset", "Text", "CaretOffset"},
    {"Actions", "Action", "GetActions"},
    {"SelectedChild", "Selection", "GetSelectedChild", "i", {0}},
    {"CellPosition", "TableCell", "Position"},
    {"NRows", "Table", "NRows"},
    {"NColumns", "Table", "NColumns"},
    {"ToolkitName", "Application", "ToolkitName"},
    {"Version", "Application", "Version"},
};

// The interface that takes a write of the attribute.
const char* WriterOf(const std::string& attribute) {
  if (attribute == "CurrentValue") return "Value";
  if (attribute == "Text") return "EditableText";
  if (attribute == "CaretOffset") return "Text";
  if (attribute == "Focused" || attribute == "ScrolledIntoView") return "Component";
  if (attribute == "SelectedIndex") return "Selection";
  return attribute == "SelectedRow" ? "Table" : nullptr;
}

// Leaves of each item: element, parent, index, child count, name, role, description and state.
Value WithoutAppAndInterfaces(List items) {
  for (Value& item : items) {
    List* parts = std::get_if<List>(&item.content);
    if (!parts || parts->size() != 10) return {};
    parts->erase(parts->begin() + 5);
    parts->erase(parts->begin() + 1);
  }
  return {std::move(items)};
}

}  // namespace

bool Implements(const Value& interfaces, const char* interface) {
  const std::string full = std::string("org.a11y.atspi.") + interface;
  const List& list = interfaces.As<List>();
  return std::any_of(list.begin(), list.end(),
                     [&](const Value& item) { return item.As<std::string>() == full; });
}

Message ReadRequestFor(const Accessible& target, const std::string& attribute) {
  if (attribute == "Items") return AtSpiCall({target.owner, "/org/a11y/atspi/cache"}, "Cache", "GetItems");
  for (const Getter& getter : kGetters) {
    if (getter.name != attribute) continue;
    if (std::string_view(getter.member).substr(0, 3) != "Get")
      return GetProperty(target, getter.interface, getter.member);
    List arguments;
    for (size_t i = 0; getter.signature[i]; i++) arguments.push_back(Number(getter.arguments[i]));
    return AtSpiCall(target, getter.interface, getter.member, getter.signature, arguments);
  }
  return nullptr;
}

Value Typed(const std::string& attribute, Value reply) {
  const List* list = reply.If<List>();
  if (list && attribute == "Items") return WithoutAppAndInterfaces(std::get<List>(std::move(reply.content)));
  if (!list || list->size() != 4 || (attribute != "Extents" && attribute != "WindowExtents")) return reply;
  return {Rect{reply[0].As<double>(), reply[1].As<double>(), reply[2].As<double>(), reply[3].As<double>()}};
}

Message WriteRequestFor(const Accessible& target, const std::string& attribute, const Value& value) {
  const char* interface = WriterOf(attribute);
  if (attribute == "CurrentValue") {
    return MethodCall(target, DBUS_INTERFACE_PROPERTIES, "Set", "ssv",
                      {{std::string("org.a11y.atspi.Value")}, {attribute}, value});
  }
  if (attribute == "Text") return AtSpiCall(target, interface, "SetTextContents", "s", {value});
  if (attribute == "CaretOffset") return AtSpiCall(target, interface, "SetCaretOffset", "i", {value});
  if (attribute == "Focused") return AtSpiCall(target, interface, "GrabFocus");
  constexpr int kAnywhere = 6;
  if (attribute == "ScrolledIntoView")
    return AtSpiCall(target, interface, "ScrollTo", "u", {Number(kAnywhere)});
  if (attribute == "SelectedIndex") return AtSpiCall(target, interface, "SelectChild", "i", {value});
  if (attribute == "SelectedRow") return AtSpiCall(target, interface, "AddRowSelection", "i", {value});
  return nullptr;
}

std::vector<std::string> AttributesOf(const Value& interfaces) {
  std::vector<std::string> names;
  for (const Getter& getter : kGetters) {
    if (Implements(interfaces, getter.interface)) names.emplace_back(getter.name);
  }
  return names;
}

bool CanWrite(const std::string& attribute, const Value& interfaces) {
  const char* interface = WriterOf(attribute);
  return interface && Implements(interfaces, interface);
}

}  // namespace axspec
