// On a Mac, JUCE publishes its components by itself.
#pragma once

namespace mac_bridge {

struct Bridge {
  explicit Bridge(const char*) {}
};

}  // namespace mac_bridge
