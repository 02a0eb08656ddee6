// Everything that changes an element.
#pragma once

#include "linux/direct.h"

namespace axspec {

// Every element that exists tells these. Throws "gone" for one that doesn't.
Value InterfacesOf(Bus& bus, const Accessible& target);

// At each action's own index. One that the app has turned off has an empty name.
std::vector<std::string> ActionsOf(Bus& bus, const Accessible& target);
void PerformAction(Bus& bus, DirectLines& lines, const Accessible& target, const std::string& action);
void SetAttribute(Bus& bus, DirectLines& lines, const Accessible& target, const std::string& attribute,
                  const Value& value);

}  // namespace axspec
