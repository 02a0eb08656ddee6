#include "macos/system.h"

#include <libproc.h>
#include <unistd.h>

#include <set>

#include "macos/cf.h"

namespace axspec {
namespace {

Rect RectOf(CGRect rect) { return {rect.origin.x, rect.origin.y, rect.size.width, rect.size.height}; }

struct Window {
  pid_t pid;
  std::string owner, title;
  Rect frame;
  bool shows;
};

// Front to back.
std::vector<Window> OnScreenWindows() {
  std::vector<Window> found;
  const Owned windows(CGWindowListCopyWindowInfo(kCGWindowListOptionOnScreenOnly, kCGNullWindowID));
  for (CFIndex i = 0; windows && i < CFArrayGetCount(windows.get()); i++) {
    const auto window = static_cast<CFDictionaryRef>(CFArrayGetValueAtIndex(windows.get(), i));
    const auto text = [&](CFStringRef key) { return FromCfString(CFDictionaryGetValue(window, key)); };
    const auto number = [&](CFStringRef key) {
      const Value value = FromCf(CFDictionaryGetValue(window, key), 0);
      return value.If<double>() ? value.As<double>() : 0;
    };
    const auto bounds = static_cast<CFDictionaryRef>(CFDictionaryGetValue(window, kCGWindowBounds));
    CGRect frame{};
    // The pointer may be listed as a window.
    const bool shows = bounds && CGRectMakeWithDictionaryRepresentation(bounds, &frame) &&
                       number(kCGWindowAlpha) > 0 && number(kCGWindowLayer) < kCGCursorWindowLevel;
    found.push_back({static_cast<pid_t>(number(kCGWindowOwnerPID)), text(kCGWindowOwnerName),
                     text(kCGWindowName), RectOf(frame), shows});
  }
  return found;
}

}  // namespace

std::vector<AppInfo> RunningApps(float timeout_seconds) {
  constexpr int kRoomForNewOnes = 256;
  std::vector<pid_t> pids(static_cast<size_t>(std::max(0, proc_listallpids(nullptr, 0)) + kRoomForNewOnes));
  pids.resize(static_cast<size_t>(
      std::max(0, proc_listallpids(pids.data(), static_cast<int>(pids.size() * sizeof(pid_t))))));
  std::set<pid_t> owners;
  for (const Window& window : OnScreenWindows()) owners.insert(window.pid);
  std::vector<AppInfo> apps;
  for (const pid_t pid : pids) {
    char buffer[PROC_PIDPATHINFO_MAXSIZE];
    const std::string path(buffer,
                           static_cast<size_t>(std::max(0, proc_pidpath(pid, buffer, sizeof buffer))));
    if (path.find(".app/Contents/MacOS/") == std::string::npos && owners.count(pid) == 0) continue;
    apps.push_back({pid, getpgid(pid), path,
                    std::make_shared<AxElement>(Owned(AXUIElementCreateApplication(pid)), timeout_seconds)});
  }
  return apps;
}

Value BundleInfo(const std::string& path) {
  const Owned url(CFURLCreateWithFileSystemPath(nullptr, ToCfString(path).get(), kCFURLPOSIXPathStyle, true));
  const Owned info(url ? CFBundleCopyInfoDictionaryInDirectory(url.get()) : nullptr);
  if (!info) return {};
  const auto text = [&](CFStringRef key) {
    return Value{FromCfString(CFDictionaryGetValue(info.get(), key))};
  };
  return {List{text(kCFBundleIdentifierKey), text(kCFBundleExecutableKey)}};
}

Value BundlePath(const std::string& bundle_id) {
  // Its successor is in NSWorkspace.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  const Owned urls(LSCopyApplicationURLsForBundleIdentifier(ToCfString(bundle_id).get(), nullptr));
#pragma GCC diagnostic pop
  if (!urls || CFArrayGetCount(urls.get()) == 0) return {};
  const auto url = static_cast<CFURLRef>(CFArrayGetValueAtIndex(urls.get(), 0));
  return {FromCfString(Owned(CFURLCopyFileSystemPath(url, kCFURLPOSIXPathStyle)).get())};
}

Value Displays() {
  constexpr uint32_t kMost = 32;
  CGDirectDisplayID displays[kMost];
  uint32_t count = 0;
  if (CGGetActiveDisplayList(kMost, displays, &count) != kCGErrorSuccess) count = 0;
  List frames;
  for (uint32_t i = 0; i < count; i++) frames.push_back({RectOf(CGDisplayBounds(displays[i]))});
  return {std::move(frames)};
}

Value Pointer() {
  const Owned event(CGEventCreate(nullptr));
  if (!event) return {};
  const CGPoint place = CGEventGetLocation(event.get());
  return {Point{place.x, place.y}};
}

Value Windows() {
  List rows;
  for (const Window& window : OnScreenWindows()) {
    if (window.shows)
      rows.push_back({List{Number(window.pid), {window.owner}, {window.title}, {window.frame}}});
  }
  return {std::move(rows)};
}

Value Permissions(bool prompt) {
  const void *key = kAXTrustedCheckOptionPrompt, *value = prompt ? kCFBooleanTrue : kCFBooleanFalse;
  const Owned options(CFDictionaryCreate(nullptr, &key, &value, 1, &kCFTypeDictionaryKeyCallBacks,
                                         &kCFTypeDictionaryValueCallBacks));
  const bool capture = CGPreflightScreenCaptureAccess() || (prompt && CGRequestScreenCaptureAccess());
  return {
      List{{AXIsProcessTrustedWithOptions(options.get()) != 0}, {capture}, {CGPreflightPostEventAccess()}}};
}

}  // namespace axspec
