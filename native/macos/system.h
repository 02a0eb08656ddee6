// What the Mac tells without asking an app. NSWorkspace is of no use: its answers freeze without a main run
// loop.
#pragma once

#include "backend.h"

namespace axspec {

// The processes that run from a bundle or own a window.
std::vector<AppInfo> RunningApps(float timeout_seconds);
// [bundle id, name of the executable], or null for what is no bundle.
Value BundleInfo(const std::string& path);
// Null if no installed app has the id.
Value BundlePath(const std::string& bundle_id);
// The frame of each display in points, the main one first.
Value Displays();
// Where it really is, which an app may have changed.
Value Pointer();
// [pid, its process's name, title, frame] of each window that shows, front to back.
Value Windows();
// [Accessibility, Screen Recording, posting events]. With `prompt`, macOS asks the user for the first two.
Value Permissions(bool prompt);

std::string ReadPasteboard();
void WritePasteboard(const std::string& text);

}  // namespace axspec
