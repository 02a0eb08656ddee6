#include "linux/actions.h"

#include <algorithm>

#include "linux/attributes.h"

namespace axspec {
namespace {

// A write of a number is answered when it is done, and seldom opens a dialog.
constexpr int kValueGraceMs = 20;

// Sends a request that may open a modal dialog, and so not be answered. A ping follows it: once that is
// answered, the app has either handled the request or is in an event loop within it. Null in that case.
Value Deliver(Bus& bus, DirectLines& lines, const Accessible& target, Message request) {
  const Accessible app(target.owner, kRootPath);
  const bool is_action = dbus_message_has_member(request.get(), "DoAction");
  const bool is_value = dbus_message_has_member(request.get(), "Set");
  Value reply;
  // GTK 3 reads nothing more from a connection while it is within a request, so each change gets its own.
  if (auto direct = lines.TakeFree(target.owner)) {
    // The first ping may overtake a request that goes another way; the second can't.
    const auto answer = direct->SendDuring(std::move(request), is_value ? kValueGraceMs : 0, [&] {
      for (int ping = 0; ping < 2; ping++) bus.Ask(ReadRequestFor(app, "Role"));
    });
    reply = answer.value_or(Value{});
    // An action is answered before it is done.
    if (is_action || !answer) {
      lines.KeepOpen(*direct);
    } else {
      lines.GiveBack(target.owner, std::move(direct));
    }
  } else {
    std::vector<Message> requests;
    requests.push_back(std::move(request));
    requests.push_back(ReadRequestFor(app, "Role"));
    reply = bus.Exchange(std::move(requests), Bus::Await::kLast)[0];
  }
  if (const Error* error = reply.If<Error>()) throw *error;
  return reply;
}

}  // namespace

Value InterfacesOf(Bus& bus, const Accessible& target) {
  Value reply = bus.Try(ReadRequestFor(target, "Interfaces"));
  const Error* error = reply.If<Error>();
  if (!error) return reply;
  // GTK 4 answers for an element that is gone as for an unknown method.
  throw error->kind == "unsupported" ? Error{"gone", error->code, "The element no longer exists."} : *error;
}

// GetActions would give the names translated.
std::vector<std::string> ActionsOf(Bus& bus, const Accessible& target) {
  if (!Implements(InterfacesOf(bus, target), "Action")) return {};
  const double count = bus.Ask(GetProperty(target, "Action", "NActions")).As<double>();
  std::vector<Message> requests;
  for (int i = 0; i < count; i++)
    requests.push_back(AtSpiCall(target, "Action", "GetName", "i", {Number(i)}));
  std::vector<std::string> names;
  for (const Value& name : bus.Exchange(std::move(requests))) {
    // GTK 4 counts the actions of a disabled element, but won't name them.
    const Error* error = name.If<Error>();
    names.push_back(error && error->kind == "platform" ? "" : name.As<std::string>());
  }
  return names;
}

void PerformAction(Bus& bus, DirectLines& lines, const Accessible& target, const std::string& action) {
  const auto names = ActionsOf(bus, target);
  const auto found = action.empty() ? names.end() : std::find(names.begin(), names.end(), action);
  if (found == names.end()) throw Error{"unsupported", "", "The element has no action " + action + "."};
  Deliver(bus, lines, target, AtSpiCall(target, "Action", "DoAction", "i", {Number(found - names.begin())}));
}

void SetAttribute(Bus& bus, DirectLines& lines, const Accessible& target, const std::string& attribute,
                  const Value& value) {
  const List interfaces =
      lines.Read(target.owner, [&](Bus& line) { return List{InterfacesOf(line, target)}; });
  if (!CanWrite(attribute, interfaces[0]))
    throw Error{"unsupported", "", "The attribute " + attribute + " can't be set."};
  const Value reply = Deliver(bus, lines, target, WriteRequestFor(target, attribute, value));
  if (reply.If<bool>() && !reply.As<bool>())
    throw Error{"unsupported", "", "The app refused to set " + attribute + "."};
}

}  // namespace axspec
