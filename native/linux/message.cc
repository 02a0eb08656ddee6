#include "linux/message.h"

#include <cstring>

namespace axspec {
namespace {

constexpr char kAtSpi[] = "org.a11y.atspi.";

template <class T>
T Basic(DBusMessageIter* iterator) {
  T value{};
  dbus_message_iter_get_basic(iterator, &value);
  return value;
}

void Append(DBusMessageIter* iterator, const DBusSignatureIter& signature, const Value& value);

// After the last type, the signature stays at that one, as the items of an array need.
void AppendAll(DBusMessageIter* iterator, DBusSignatureIter types, const List& values) {
  for (const Value& value : values) {
    Append(iterator, types, value);
    if (DBusSignatureIter next = types; dbus_signature_iter_next(&next)) types = next;
  }
}

void AppendContainer(DBusMessageIter* iterator, const DBusSignatureIter& signature, const List& values) {
  const int type = dbus_signature_iter_get_current_type(&signature);
  DBusSignatureIter types;
  dbus_signature_iter_recurse(&signature, &types);
  const std::unique_ptr<char, decltype(&dbus_free)> item(
      type == DBUS_TYPE_ARRAY ? dbus_signature_iter_get_signature(&types) : nullptr, dbus_free);
  DBusMessageIter inner;
  dbus_message_iter_open_container(iterator, type, item.get(), &inner);
  AppendAll(&inner, types, values);
  dbus_message_iter_close_container(iterator, &inner);
}

void Append(DBusMessageIter* iterator, const DBusSignatureIter& signature, const Value& value) {
  const int type = dbus_signature_iter_get_current_type(&signature);
  if (type == DBUS_TYPE_ARRAY || type == DBUS_TYPE_STRUCT) {
    AppendContainer(iterator, signature, value.As<List>());
  } else if (type == 's') {
    const std::string& text = value.As<std::string>();
    const char* start = text.c_str();
    // libdbus aborts the process on a bad string.
    if (std::strlen(start) != text.size() || !dbus_validate_utf8(start, nullptr)) {
      throw Error{"usage", "", "The text holds a NUL or is not valid Unicode."};
    }
    dbus_message_iter_append_basic(iterator, type, &start);
  } else if (type == 'd') {
    dbus_message_iter_append_basic(iterator, type, &value.As<double>());
  } else if (type == 'v') {
    const double number = value.As<double>();
    DBusMessageIter inner;
    dbus_message_iter_open_container(iterator, type, "d", &inner);
    dbus_message_iter_append_basic(&inner, 'd', &number);
    dbus_message_iter_close_container(iterator, &inner);
  } else {
    const auto number = static_cast<int32_t>(value.As<double>());
    dbus_message_iter_append_basic(iterator, type, &number);
  }
}

Value DecodeAt(DBusMessageIter* iterator) {
  const int type = dbus_message_iter_get_arg_type(iterator);
  switch (type) {
    case DBUS_TYPE_STRING:
    case DBUS_TYPE_OBJECT_PATH:
      return {std::string(Basic<const char*>(iterator))};
    case DBUS_TYPE_BOOLEAN:
      return {Basic<dbus_bool_t>(iterator) != 0};
    case DBUS_TYPE_INT16:
      return Number(Basic<int16_t>(iterator));
    case DBUS_TYPE_INT32:
      return Number(Basic<int32_t>(iterator));
    case DBUS_TYPE_UINT32:
      return Number(Basic<uint32_t>(iterator));
    case DBUS_TYPE_DOUBLE:
      return Number(Basic<double>(iterator));
    default:
      if (!dbus_type_is_valid(type) || !dbus_type_is_container(type)) return {};
  }
  DBusMessageIter inner;
  dbus_message_iter_recurse(iterator, &inner);
  List items;
  int last = DBUS_TYPE_INVALID;
  for (; dbus_message_iter_get_arg_type(&inner) != DBUS_TYPE_INVALID; dbus_message_iter_next(&inner)) {
    last = dbus_message_iter_get_arg_type(&inner);
    items.push_back(DecodeAt(&inner));
  }
  if (type == DBUS_TYPE_VARIANT && !items.empty()) return items[0];
  if (type != DBUS_TYPE_STRUCT || items.size() != 2 || last != DBUS_TYPE_OBJECT_PATH)
    return {std::move(items)};
  const auto* owner = items[0].If<std::string>();
  const auto& path = items[1].As<std::string>();
  if (!owner || path == "/org/a11y/atspi/null" || !dbus_validate_bus_name(owner->c_str(), nullptr)) return {};
  return {ElementRef(std::make_shared<Accessible>(*owner, path))};
}

Error ErrorOf(const std::string& name, const std::string& text) {
  const auto is = [&](const char* full) { return name == full; };
  if (is(DBUS_ERROR_SERVICE_UNKNOWN) || is(DBUS_ERROR_NAME_HAS_NO_OWNER) || is(DBUS_ERROR_NO_REPLY)) {
    return {"crashed", name, "The app has left the accessibility bus."};
  }
  if (is(DBUS_ERROR_UNKNOWN_OBJECT)) return {"gone", name, "The element no longer exists."};
  const bool unknown = is(DBUS_ERROR_UNKNOWN_METHOD) || is(DBUS_ERROR_UNKNOWN_INTERFACE) ||
                       is(DBUS_ERROR_UNKNOWN_PROPERTY) || is(DBUS_ERROR_INVALID_ARGS) ||
                       is(DBUS_ERROR_NOT_SUPPORTED) || is(DBUS_ERROR_PROPERTY_READ_ONLY);
  return {unknown ? "unsupported" : "platform", name, text};
}

}  // namespace

Message MethodCall(const Accessible& target, const std::string& interface, const char* method,
                   const char* signature, const List& arguments) {
  Message message(
      dbus_message_new_method_call(target.owner.c_str(), target.path.c_str(), interface.c_str(), method));
  if (!message) throw std::bad_alloc();
  DBusMessageIter iterator;
  dbus_message_iter_init_append(message.get(), &iterator);
  DBusSignatureIter types;
  dbus_signature_iter_init(&types, signature);
  AppendAll(&iterator, types, arguments);
  return message;
}

Message AtSpiCall(const Accessible& target, const char* interface, const char* method, const char* signature,
                  const List& arguments) {
  return MethodCall(target, std::string(kAtSpi) + interface, method, signature, arguments);
}

Message GetProperty(const Accessible& target, const char* interface, const char* property) {
  return MethodCall(target, DBUS_INTERFACE_PROPERTIES, "Get", "ss",
                    {{std::string(kAtSpi) + interface}, {std::string(property)}});
}

Value Decode(DBusMessage* reply) {
  DBusMessageIter iterator;
  Value first = dbus_message_iter_init(reply, &iterator) ? DecodeAt(&iterator) : Value{};
  if (dbus_message_get_type(reply) != DBUS_MESSAGE_TYPE_ERROR) return first;
  const auto* text = first.If<std::string>();
  return {ErrorOf(dbus_message_get_error_name(reply), text ? *text : "")};
}

}  // namespace axspec
