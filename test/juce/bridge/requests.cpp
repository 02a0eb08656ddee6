// A request is [operation, element, arguments…].
#include "actions.h"
#include "attributes.h"
#include "input.h"

namespace mac_bridge {
namespace {

template <class Named>
List NamesOf(const Named& all) {
  List names;
  for (const auto& [name, ignored] : all) names.add(name);
  return names;
}

template <class Named>
auto Find(const Named& all, const String& wanted, Error otherwise) {
  for (const auto& [name, found] : all)
    if (name == wanted) return found;
  throw otherwise;
}

List Read(Element element, const List& names) {
  const Attributes all = AttributesOf(element);
  List values;
  for (const var& name : names) {
    const auto found = all.find(name);
    const var value = found == all.end() ? Failure(Error::kNoAttribute) : found->second();
    values.add(value.isVoid() ? Failure(Error::kNoValue) : value);
  }
  return values;
}

List ItemsOf(Element element, const String& name) {
  const var items = Find(AttributesOf(element), name, Error::kNoAttribute)();
  if (!items.isArray()) throw Error::kIllegalArgument;
  return *items.getArray();
}

List Page(const List& items, int start, int count) {
  if (start >= items.size()) throw Error::kIllegalArgument;
  return List(items.begin() + start, std::min(count, items.size() - start));
}

// Of JUCE's attributes that take a parameter, it is the only one that the driver asks for.
String StringForRange(Element element, const String& name, const var& range) {
  auto* text = element.kind == Element::Kind::kControl ? element.handler->getTextInterface() : nullptr;
  if (!text || name != "AXStringForRange") throw Error::kNoParameterizedAttribute;
  return text->getText(juce::Range<int>::withStartAndLength(range[2], range[3]));
}

}  // namespace

var Answer(const var& request) {
  const String operation = request[0];
  if (operation == "listen" || operation == "observe") return {};
  if (operation == "input") return Deliver(request[1]), var();
  if (operation == "pointer")
    return List{juce::Desktop::getMousePosition().x, juce::Desktop::getMousePosition().y};

  const Element element = Resolve(request[1]);
  if (operation == "attributeNames") return NamesOf(AttributesOf(element));
  if (operation == "actionNames") return NamesOf(ActionsOf(element));
  if (operation == "read") return Read(element, *request[2].getArray());
  if (operation == "parameterized") return StringForRange(element, request[2], request[3]);
  if (operation == "count") return ItemsOf(element, request[2]).size();
  if (operation == "page") return Page(ItemsOf(element, request[2]), request[3], request[4]);
  if (operation == "at") return ElementAt({request[2], request[3]});
  if (operation == "settable") return static_cast<int>(SettersOf(element).count(request[2]));
  if (operation == "set") return Find(SettersOf(element), request[2], Error::kNoAttribute)(request[3]), var();
  if (operation == "perform") return Find(ActionsOf(element), request[2], Error::kNoAction)(), var();
  throw Error::kNotImplemented;
}

}  // namespace mac_bridge
