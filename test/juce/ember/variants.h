#pragma once

#include <juce_core/juce_core.h>

// PLUGIN_BUGS lists, with commas between them, the bugs that Ember has and the other designs that it takes.
inline bool IsListed(const char* name) {
  return juce::StringArray::fromTokens(juce::SystemStats::getEnvironmentVariable("PLUGIN_BUGS", {}), ",", {})
      .contains(name);
}

inline bool HasBug(const char* name) { return IsListed(name); }

inline bool HasDesign(const char* name) { return IsListed(name); }
