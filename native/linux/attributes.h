// AT-SPI's properties and plain getters, as named attributes.
#pragma once

#include "linux/message.h"

namespace axspec {

// Null for a name that AT-SPI doesn't have.
Message ReadRequestFor(const Accessible& target, const std::string& attribute);
// Gives a reply the attribute's real type.
Value Typed(const std::string& attribute, Value reply);
// Null for an attribute that can't be written.
Message WriteRequestFor(const Accessible& target, const std::string& attribute, const Value& value);

// `interfaces` is the value of the attribute "Interfaces".
bool Implements(const Value& interfaces, const char* interface);
std::vector<std::string> AttributesOf(const Value& interfaces);
bool CanWrite(const std::string& attribute, const Value& interfaces);

}  // namespace axspec
