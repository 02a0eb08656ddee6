#include "macos/system.h"

#include <libproc.h>
#include <unistd.h>

#include <set>

#include "macos/cf.h"

namespace axspec {
namespace {

std::set<pid_t> WindowOwners() {
  std::set<pid_t> owners;
  const Owned windows(CGWindowListCopyWindowInfo(kCGWindowListOptionOnScreenOnly, kCGNullWindowID));
  for (CFIndex i = 0; windows && i < CFArrayGetCount(windows.get()); i++) {
    const auto window = static_cast<CFDictionaryRef>(CFArrayGetValueAtIndex(windows.get(), i));
    const Value pid = FromCf(CFDictionaryGetValue(window, kCGWindowOwnerPID), 0);
    if (pid.If<double>()) owners.insert(static_cast<pid_t>(pid.As<double>()));
  }
  return owners;
}

}  // namespace

std::vector<AppInfo> RunningApps(float timeout_seconds) {
  constexpr int kRoomForNewOnes = 256;
  std::vector<pid_t> pids(static_cast<size_t>(std::max(0, proc_listallpids(nullptr, 0)) + kRoomForNewOnes));
  pids.resize(static_cast<size_t>(
      std::max(0, proc_listallpids(pids.data(), static_cast<int>(pids.size() * sizeof(pid_t))))));
  const auto owners = WindowOwners();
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
  for (uint32_t i = 0; i < count; i++) {
    const CGRect bounds = CGDisplayBounds(displays[i]);
    frames.push_back({Rect{bounds.origin.x, bounds.origin.y, bounds.size.width, bounds.size.height}});
  }
  return {std::move(frames)};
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
