#include "bridge/operations.h"

#include <algorithm>

namespace axspec {
namespace {

std::vector<std::string> Strings(const Value& list) {
  std::vector<std::string> strings;
  for (const Value& item : list.As<List>()) strings.push_back(item.As<std::string>());
  return strings;
}

size_t Count(const Value& value) {
  const double number = value.As<double>();
  return number > 0 ? static_cast<size_t>(std::min(number, 2e9)) : 0;
}

// Each group is a list of elements and the attributes to read of them.
std::vector<ReadRequest> Requests(const Value& groups) {
  std::vector<ReadRequest> requests;
  for (const Value& group : groups.As<List>()) {
    const auto attributes = Strings(group[1]);
    for (const Value& element : group[0].As<List>())
      requests.push_back({element.As<ElementRef>(), attributes});
  }
  return requests;
}

Input InputOf(const Value& event) {
  const std::string& type = event[0].As<std::string>();
  if (type == "move") return {Input::Type::kMove, event[1].As<Point>(), "", false, 0};
  if (type == "wheel") return {Input::Type::kWheel, event[1].As<Point>(), "", false, 0};
  const std::string& text = event[1].As<std::string>();
  if (type == "text") return {Input::Type::kText, {}, text, false, 0};
  if (type == "key") return {Input::Type::kKey, {}, text, event[2].As<bool>(), 0};
  return {Input::Type::kButton, {}, text, event[2].As<bool>(), static_cast<int>(Count(event[3]))};
}

Value AppList(const std::vector<AppInfo>& apps) {
  List list;
  for (const AppInfo& app : apps)
    list.push_back({List{Number(app.pid), Number(app.process_group), {app.path}, {app.root}}});
  return {std::move(list)};
}

}  // namespace

Value Dispatch(Backend& backend, const std::string& operation, const Value& arguments) {
  const auto element = [&]() -> const Element& { return *arguments[0].As<ElementRef>(); };
  const auto text = [&](size_t index) -> const std::string& { return arguments[index].As<std::string>(); };

  if (operation == "read") return {backend.Read(Requests(arguments[0]))};
  if (operation == "system") return {backend.System()};
  if (operation == "apps") return AppList(backend.Apps());
  if (operation == "elementAt") return {backend.ElementAt(element(), arguments[1].As<Point>())};
  if (operation == "attributeNames") return ListOf(backend.AttributeNames(element()));
  if (operation == "actionNames") return ListOf(backend.ActionNames(element()));
  if (operation == "isSettable") return {backend.IsSettable(element(), text(1))};
  if (operation == "childCount") return Number(backend.ChildCount(element()));
  if (operation == "children")
    return ListOf(backend.Children(element(), Count(arguments[1]), Count(arguments[2])));
  if (operation == "readClipboard") return {backend.ReadClipboard()};

  if (operation == "set") {
    backend.Set(element(), text(1), arguments[2]);
  } else if (operation == "perform") {
    backend.Perform(element(), text(1));
  } else if (operation == "observe") {
    backend.Observe(element(), Strings(arguments[1]));
  } else if (operation == "writeClipboard") {
    backend.WriteClipboard(text(0));
  } else if (operation == "post") {
    std::vector<Input> events;
    for (const Value& event : arguments[0].As<List>()) events.push_back(InputOf(event));
    backend.Post(events);
  } else {
    return backend.Call(operation, arguments);
  }
  return {};
}

}  // namespace axspec
