#pragma once

#include <fcntl.h>
#include <juce_audio_processors/juce_audio_processors.h>
#include <juce_gui_extra/juce_gui_extra.h>
#include <unistd.h>

#include <cstdlib>
#include <memory>

#if JUCE_LINUX
// JUCE 7.0.5 gives an LV2 editor its plug-in's URI without the "#mono" at the end. The editor then declines,
// and JUCE goes on to call it with a null handle. The linker sends calls of URL::toString here, to keep the
// URI whole.
juce::String RealUrlToString(const juce::URL*, bool) asm("__real__ZNK4juce3URL8toStringEb");
juce::String WholeUrlToString(const juce::URL*, bool) asm("__wrap__ZNK4juce3URL8toStringEb");
juce::String WholeUrlToString(const juce::URL* url, bool) { return RealUrlToString(url, true); }

// JUCE 8 shows the holder of an LV2 editor as a window of its own before it embeds it, and the window manager
// then takes it out of ours. A temporary window is left alone.
void RealAddToDesktop(juce::Component*, int, void*) asm("__real__ZN4juce9Component12addToDesktopEiPv");
void AddToDesktop(juce::Component*, int, void*) asm("__wrap__ZN4juce9Component12addToDesktopEiPv");
void AddToDesktop(juce::Component* component, int style, void* parent) {
  const bool is_holder = JUCE_MAJOR_VERSION >= 8 && dynamic_cast<juce::XEmbedComponent*>(component);
  RealAddToDesktop(component, is_holder ? style | juce::ComponentPeer::windowIsTemporary : style, parent);
}

// JUCE unloads an LV2 plug-in and its editor with each instance. Libraries such as Pango go with them, and
// can't be loaded a second time: GLib still has their types. So nothing is unloaded.
extern "C" int __wrap_dlclose(void*) { return 0; }
#endif

namespace axspec {

// JUCE reads the installed bundles as the format is made, those under the home folder first, and ignores
// later copies. So the bundle to be tested is put into a home of its own, which counts for just that moment.
inline std::unique_ptr<juce::AudioPluginFormat> MakeLv2Format(const juce::String& home_with_bundle) {
  const auto home = juce::SystemStats::getEnvironmentVariable("HOME", "/");
  setenv("HOME", home_with_bundle.toRawUTF8(), 1);
  // The warnings about those copies would pass for the plug-in's last words.
  const int errors = dup(STDERR_FILENO);
  const int nowhere = open("/dev/null", O_WRONLY);
  dup2(nowhere, STDERR_FILENO);
  auto format = std::make_unique<juce::LV2PluginFormat>();
  dup2(errors, STDERR_FILENO);
  close(errors);
  close(nowhere);
  setenv("HOME", home.toRawUTF8(), 1);
  return format;
}

}  // namespace axspec
