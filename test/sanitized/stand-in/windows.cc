// The window server: which windows there are, in what order, and whose is under a point.
#include <algorithm>
#include <filesystem>
#include <sstream>

#include "objects.h"
#include "x11.h"

using namespace stand_in;

namespace {

struct Window {
  int pid = 0, layer = 0;
  bool takes_clicks = true;
  CGRect bounds{};
  std::string title = "";
};

// Front to back. An app lists its own in the file `PID.windows`; without one it has a window of no size.
std::vector<Window> Windows() {
  std::vector<Window> windows;
  for (const int pid : Pids()) {
    const std::string path = PathOf(std::to_string(pid) + ".windows");
    if (IsHost(pid))
      for (const CGRect frame : WindowsOfHost(pid)) windows.push_back({pid, 0, true, frame});
    else if (!std::filesystem::exists(path))
      windows.push_back({pid});
    std::istringstream lines(ReadFile(path));
    for (Window one{pid}; lines >> one.layer >> one.takes_clicks >> one.bounds.origin.x >>
                          one.bounds.origin.y >> one.bounds.size.width >> one.bounds.size.height;) {
      lines.ignore();
      std::getline(lines, one.title);
      windows.push_back(one);
    }
  }
  const int front = FrontPid();
  std::stable_sort(windows.begin(), windows.end(), [&](const Window& a, const Window& b) {
    return std::pair(a.layer, a.pid == front) > std::pair(b.layer, b.pid == front);
  });
  return windows;
}

}  // namespace

int stand_in::PidAt(double x, double y) {
  for (const Window& window : Windows()) {
    const auto [origin, size] = window.bounds;
    const bool holds =
        x >= origin.x && x < origin.x + size.width && y >= origin.y && y < origin.y + size.height;
    if (holds && window.takes_clicks) return window.layer > 0 ? window.pid : FrontPid();
  }
  return FrontPid();
}

CFArrayRef CGWindowListCopyWindowInfo(int, int) {
  Object* list = Make(kArray);
  for (const Window& window : Windows()) {
    const auto [origin, size] = window.bounds;
    const std::filesystem::path executable = ReadFile(PathOf(std::to_string(window.pid) + ".path"));
    Object* info = Make(kDictionary);
    const auto put = [&](CFStringRef key, Object* value) {
      info->items.insert(info->items.end(), {CFRetain(key), value});
    };
    put(kCGWindowOwnerPID, Make(kNumber, "", {1.0 * window.pid}));
    put(kCGWindowLayer, Make(kNumber, "", {1.0 * window.layer}));
    // A window that draws nothing still has this alpha.
    put(kCGWindowAlpha, Make(kNumber, "", {1}));
    put(kCGWindowBounds, Make(kDictionary, "", {origin.x, origin.y, size.width, size.height}));
    put(kCGWindowOwnerName, Make(kString, executable.filename()));
    if (IsGranted("screen")) put(kCGWindowName, Make(kString, window.title));
    list->items.push_back(info);
  }
  return As<CFArrayRef>(list);
}

bool CGRectMakeWithDictionaryRepresentation(CFDictionaryRef dictionary, CGRect* rect) {
  const auto& numbers = Of(dictionary, kDictionary).numbers;
  return *rect = {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}}, true;
}
