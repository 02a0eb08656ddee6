#pragma once

#include <juce_gui_basics/juce_gui_basics.h>

#include <atomic>
#include <fstream>
#include <functional>
#include <memory>
#include <thread>

#include "channel.h"

#if JUCE_MAC
#include <CoreFoundation/CoreFoundation.h>
#endif

namespace axspec {

// With any other JUCE or target, JUCE would call CGWindowListCreateImage, which macOS is withdrawing.
#if JUCE_MAC && (JUCE_VERSION < 0x80002 || __MAC_OS_X_VERSION_MIN_REQUIRED < 140400)
constexpr bool kCanPicture = false;
#else
constexpr bool kCanPicture = true;
#endif

// Rows of blue, green, red and a fourth byte. Gives the size, or nothing if that failed.
inline juce::var WritePixels(const juce::Image& image, const std::string& path) {
  if (!image.isValid()) return {};
  const juce::Image::BitmapData pixels(image, juce::Image::BitmapData::readOnly);
  if (pixels.pixelStride != 4) return {};
  std::ofstream file(path, std::ios::binary);
  for (int y = 0; y < pixels.height; ++y)
    file.write(reinterpret_cast<const char*>(pixels.getLinePointer(y)), 4 * pixels.width);
  file.close();
  return file ? Object({{"width", pixels.width}, {"height", pixels.height}}) : juce::var();
}

// Pictures one of our own windows, which needs no permission. JUCE waits for the system without a limit, so
// that is left to another thread, which also calls `then`. Called on the message thread.
inline void Picture(const juce::Component* window, const juce::String& path,
                    std::function<void(const juce::var& size)> then) {
  static std::atomic<bool> is_busy{false};
  const auto screen = juce::Desktop::getInstance().getDisplays().getTotalBounds(false);
  // X has no pixels of what lies off the screen.
  if (!kCanPicture || !window || !screen.contains(window->getScreenBounds()) || is_busy.exchange(true))
    return then({});
  void* const handle = window->getWindowHandle();
#if JUCE_MAC
  // The editor may be closed meanwhile. A view is released on the message thread.
  CFRetain(handle);
  const auto release = [handle] { juce::MessageManager::callAsync([handle] { CFRelease(handle); }); };
#else
  const auto release = [] {};
#endif
  std::thread([handle, release, path = path.toStdString(), then = std::move(then)] {
    juce::var size;
    JUCE_AUTORELEASEPOOL { size = WritePixels(juce::createSnapshotOfNativeWindow(handle), path); }
    release();
    is_busy = false;
    then(size);
  }).detach();
}

}  // namespace axspec
