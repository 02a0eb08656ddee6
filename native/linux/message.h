// D-Bus messages, and the AT-SPI objects that they go to.
#pragma once

#include <dbus/dbus.h>

#include "value.h"

namespace axspec {

inline constexpr char kRootPath[] = "/org/a11y/atspi/accessible/root";

struct Accessible : Element {
  Accessible(std::string owner, std::string path) : owner(std::move(owner)), path(std::move(path)) {}
  static const Accessible& Of(const Element& element) { return static_cast<const Accessible&>(element); }

  size_t Hash() const override { return std::hash<std::string>()(path); }
  bool Equals(const Element& other) const override {
    return path == Of(other).path && owner == Of(other).owner;
  }

  // The app's name on the bus.
  const std::string owner;
  const std::string path;
};

struct MessageRelease {
  void operator()(DBusMessage* message) const { dbus_message_unref(message); }
};
using Message = std::unique_ptr<DBusMessage, MessageRelease>;

// Each type in `signature` takes one argument: s, i, u, d, b as 0 or 1, v for a double in a variant, or a
// list for an array or a struct.
Message MethodCall(const Accessible& target, const std::string& interface, const char* method,
                   const char* signature = "", const List& arguments = {});
// The same, on one of AT-SPI's interfaces, such as "Accessible".
Message AtSpiCall(const Accessible& target, const char* interface, const char* method,
                  const char* signature = "", const List& arguments = {});
Message GetProperty(const Accessible& target, const char* interface, const char* property);

// The reply's first argument, or its error.
Value Decode(DBusMessage* reply);

}  // namespace axspec
